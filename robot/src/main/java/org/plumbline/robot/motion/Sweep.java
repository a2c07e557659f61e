package org.plumbline.robot.motion;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.robot.kinematics.RoundedBox;

/** The space that an arm and its load pass through on a trajectory, and a little more. */
public final class Sweep {
  private record Stop(double untilS, Cluster shapes) {}

  /** No point of the arm moves further than this between two stops. */
  private static final double SPACING_M = 0.06;

  private final List<Stop> stops = new ArrayList<>();

  public Sweep(ArmShape arm, Trajectory trajectory) {
    add(arm, trajectory.joints(0), 0);
    double sinceM = 0;
    for (int i = 1; i < trajectory.size(); i++) {
      double[] from = trajectory.joints(i - 1);
      double[] to = trajectory.joints(i);
      double legM = arm.travelM(from, to);
      double nextM = SPACING_M - sinceM;
      for (; nextM <= legM; nextM += SPACING_M) {
        add(arm, Trajectory.between(from, to, nextM / legM), trajectory.timeS(i));
      }
      sinceM = legM - (nextM - SPACING_M);
    }
    add(arm, trajectory.at(trajectory.durationS()), trajectory.durationS());
  }

  /** Whether the two could touch, however they are timed. */
  public boolean meets(Sweep other) {
    return stops.stream()
        .anyMatch(
            stop ->
                other.stops.stream()
                    .anyMatch(theirs -> stop.shapes().isWithin(SPACING_M, theirs.shapes())));
  }

  /** Whether what is left of it, from this time on, could touch these shapes. */
  public boolean meets(List<RoundedBox> shapes, double fromS) {
    Cluster others = new Cluster(shapes);
    return stops.stream()
        .anyMatch(stop -> stop.untilS() >= fromS && others.isWithin(SPACING_M / 2, stop.shapes()));
  }

  private void add(ArmShape arm, double[] joints, double untilS) {
    stops.add(new Stop(untilS, new Cluster(arm.at(joints))));
  }
}
