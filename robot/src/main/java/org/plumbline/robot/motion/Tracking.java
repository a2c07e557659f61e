package org.plumbline.robot.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.DampedLeastSquares;

/** Turns poses of the tool into joint waypoints, each found from the one before, with no jumps. */
final class Tracking {
  /** The spacing of waypoints on a straight stretch, and in the open. */
  static final double FINE_M = 0.005;

  static final double COARSE_M = 0.02;
  private static final double RAD_PER_M = 2.5;

  /** A joint that moves further than this between two waypoints is at a singularity. */
  private static final double JUMP = 0.3;

  /** UniManip's Eq. 18 after one relaxation of the position, and two of the orientation. */
  private static final double MOST_RELAXED_M = 0.05;

  private static final double MOST_RELAXED_RAD = 0.08;

  private final DampedLeastSquares solver;
  private final List<double[]> path = new ArrayList<>();
  private double relaxedM;
  private double relaxedRad;

  Tracking(DampedLeastSquares solver, double[] start) {
    this.solver = solver;
    path.add(start);
  }

  /** Poses along the corners, after the first. The turn is a slerp over the whole length. */
  static List<Pose> along(List<Vector> corners, Pose from, Pose to, double spacingM) {
    double lengthM =
        IntStream.range(1, corners.size())
            .mapToDouble(i -> corners.get(i).distanceTo(corners.get(i - 1)))
            .sum();
    double turnM = from.angleRadTo(to) / RAD_PER_M;
    List<Pose> poses = new ArrayList<>();
    double done = 0;
    for (int i = 1; i < corners.size(); i++) {
      Vector leg = corners.get(i).minus(corners.get(i - 1));
      double share = lengthM > 1e-9 ? leg.length() / lengthM : 1.0 / (corners.size() - 1);
      int steps = Math.max(1, (int) Math.ceil(Math.max(leg.length(), share * turnM) / spacingM));
      for (int step = 1; step <= steps; step++) {
        double part = step / (double) steps;
        poses.add(
            from.interpolate(to, done + share * part)
                .movedTo(corners.get(i - 1).plus(leg.times(part))));
      }
      done += share;
    }
    return poses;
  }

  static List<Pose> straight(Pose from, Pose to, double spacingM) {
    return along(List.of(from.positionM(), to.positionM()), from, to, spacingM);
  }

  boolean goExactlyTo(Pose pose) {
    return solver.follow(pose, end()).map(this::add).orElse(false);
  }

  /** The same, while an arm with joints to spare eases towards a posture by this share. */
  boolean goExactlyTo(Pose pose, double[] posture, double share) {
    return solver
        .follow(pose, Trajectory.between(end(), posture, share))
        .map(this::add)
        .orElse(false);
  }

  /** Goes as near as it can, but gives up no more than the clearance that the waypoint has. */
  boolean goNear(Pose pose, CollisionCheck check) {
    double spareM =
        check.clearanceM(pose.positionM(), MOST_RELAXED_M + check.marginM()) - check.marginM();
    Optional<DampedLeastSquares.Relaxed> found =
        solver.relax(pose, end(), spareM, MOST_RELAXED_RAD);
    found.ifPresent(
        near -> {
          relaxedM = Math.max(relaxedM, near.missM());
          relaxedRad = Math.max(relaxedRad, near.missRad());
        });
    return found.isPresent()
        && add(found.get().joints().stream().mapToDouble(Double::doubleValue).toArray());
  }

  List<double[]> path() {
    return path;
  }

  double[] end() {
    return path.get(path.size() - 1);
  }

  double relaxedM() {
    return relaxedM;
  }

  double relaxedRad() {
    return relaxedRad;
  }

  private boolean add(double[] joints) {
    for (int i = 0; i < joints.length; i++) {
      if (Math.abs(joints[i] - end()[i]) > JUMP) {
        return false;
      }
    }
    path.add(joints);
    return true;
  }
}
