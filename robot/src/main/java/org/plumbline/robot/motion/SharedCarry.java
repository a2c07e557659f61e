package org.plumbline.robot.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.Axis;
import org.plumbline.robot.kinematics.DampedLeastSquares;
import org.plumbline.robot.kinematics.RoundedBox;

/**
 * Plans a level load's way in the grip of several arms: straight up, across, and straight down.
 * Every arm gets a waypoint for each pose of the load, by strict IK, so the grips keep their
 * places.
 */
public final class SharedCarry {
  /**
   * An arm that holds the load. Its check is for the arm with the load.
   *
   * @param atEase a posture that is far from hitting itself
   */
  public record Carrier(
      CollisionCheck check, List<Double> joints, List<Double> atEase, Pose loadFromTip) {}

  /** An arm on a rail folds up as the load passes it, unless each step eases it a little. */
  private static final double[] EASINGS = {0, 0.01, 0.03};

  /** How much higher than the standoff it may go, to pass over something. */
  private static final double[] CLIMBS_M = {0, 0.1, 0.2, 0.4};

  private static final double SPACING_M = 0.01;

  private final List<Carrier> carriers;
  private final Touch touch;
  private List<Tracking> arms = List.of();
  private double easing;
  private Motion.Blocked trouble =
      new Motion.Blocked(null, "an arm cannot follow the load all the way");

  private SharedCarry(List<Carrier> carriers, Touch touch) {
    this.carriers = carriers;
    this.touch = touch;
  }

  /** A motion for each carrier, with as many waypoints as the others; or one that is blocked. */
  public static List<Motion> plan(List<Carrier> carriers, Pose from, Pose to, Touch touch) {
    SharedCarry carry = new SharedCarry(carriers, touch);
    for (double climbM : CLIMBS_M) {
      double heightM =
          Math.max(from.positionM().z(), to.positionM().z() + touch.standoffM()) + climbM;
      for (double easing : EASINGS) {
        carry.easing = easing;
        Optional<List<Motion>> motions =
            carry.through(from, raised(from, heightM), raised(to, heightM), to);
        if (motions.isPresent()) {
          return motions.get();
        }
      }
    }
    return List.of(carry.trouble);
  }

  private static Pose raised(Pose pose, double z) {
    return pose.movedTo(new Vector(pose.positionM().x(), pose.positionM().y(), z));
  }

  private Optional<List<Motion>> through(Pose from, Pose lifted, Pose above, Pose to) {
    arms =
        carriers.stream()
            .map(
                carrier ->
                    new Tracking(
                        new DampedLeastSquares(carrier.check().arm().chain()),
                        carrier.joints().stream().mapToDouble(Double::doubleValue).toArray()))
            .toList();
    if (!move(from, lifted, true) || !move(lifted, above, false)) {
      return Optional.empty();
    }
    int top = arms.get(0).path().size();
    if (!move(above, to, true) || !armsKeepApart()) {
      return Optional.empty();
    }
    return Optional.of(
        arms.stream()
            .map(Tracking::path)
            .<Motion>map(
                path ->
                    new Motion.Found(
                        path.subList(0, top), path.subList(top - 1, path.size()), true, 0, 0))
            .toList());
  }

  private boolean move(Pose from, Pose to, boolean touches) {
    // A turn moves a distant grip much further than it moves the load's centre.
    double leverM =
        carriers.stream()
            .mapToDouble(carrier -> carrier.loadFromTip().positionM().length())
            .max()
            .orElse(0);
    List<Pose> poses =
        Tracking.straight(
            from, to, SPACING_M / (from.angleRadTo(to) > 1e-3 ? 1 + 2.5 * leverM : 1));
    for (int i = 0; i < arms.size(); i++) {
      Carrier carrier = carriers.get(i);
      Tracking arm = arms.get(i);
      int first = arm.path().size() - 1;
      if (!poses.stream()
          .allMatch(
              load ->
                  arm.goExactlyTo(
                      load.compose(carrier.loadFromTip()), eased(carrier, arm.end()), easing))) {
        return false;
      }
      CollisionCheck check = touches ? carrier.check().during(touch) : carrier.check();
      if (!check.isFree(arm.path().subList(first, arm.path().size()))) {
        trouble = Motion.Blocked.by(check.inTheWay(), "of the shared lift");
        return false;
      }
    }
    return true;
  }

  /** A rail may be wherever suits the other joints. */
  private static double[] eased(Carrier carrier, double[] joints) {
    List<Axis> axes = carrier.check().arm().chain().axes();
    return IntStream.range(0, joints.length)
        .mapToDouble(i -> axes.get(i).slides() ? joints[i] : carrier.atEase().get(i))
        .toArray();
  }

  private boolean armsKeepApart() {
    for (int step = 1; step < arms.get(0).path().size(); step++) {
      List<Cluster> placed = new ArrayList<>();
      for (int i = 0; i < arms.size(); i++) {
        CollisionCheck check = carriers.get(i).check();
        List<double[]> path = arms.get(i).path();
        double sinceM = check.arm().travelM(path.get(step - 1), path.get(step));
        List<RoundedBox> shapes = check.arm().at(path.get(step));
        Cluster links =
            new Cluster(
                shapes.subList(0, shapes.size() - 1).stream()
                    .map(link -> link.grownBy(sinceM))
                    .toList());
        if (placed.stream().anyMatch(other -> other.isWithin(check.marginM(), links))) {
          trouble = new Motion.Blocked(null, "the arms of the shared lift would hit each other");
          return false;
        }
        placed.add(links);
      }
    }
    return true;
  }
}
