package org.plumbline.robot.motion;

import static org.plumbline.robot.kinematics.Frames.POSITION;

import org.plumbline.robot.kinematics.Frames;
import org.plumbline.robot.kinematics.RoundedBox;

/** A {@link RoundedBox} at a place in the cell, in flat numbers that can be moved in place. */
final class Placed {
  /** Alternating projections that find the direction between two shapes. */
  private static final int PROJECTIONS = 3;

  private static final double CLOSE_ENOUGH_M = 5e-4;

  final double[] frame = new double[Frames.SIZE];
  final double[] half;
  final double radius;

  /** The radius of the sphere around all of it. */
  final double bound;

  private final double[] local = new double[Frames.SIZE];

  Placed(RoundedBox shape) {
    Frames.write(shape.pose(), local, 0);
    Frames.write(shape.pose(), frame, 0);
    half = new double[] {shape.halfM().x(), shape.halfM().y(), shape.halfM().z()};
    radius = shape.radiusM();
    bound = shape.halfM().length() + radius;
  }

  /** Puts it where its shape is when this frame carries it. */
  void rideOn(double[] frames, int index) {
    Frames.compose(frames, index * Frames.SIZE, local, 0, frame, 0);
  }

  double center(int axis) {
    return frame[POSITION + axis];
  }

  /** How far it reaches from its centre along one of the cell's axes. */
  double extent(int axis) {
    return Math.abs(frame[axis]) * half[0]
        + Math.abs(frame[3 + axis]) * half[1]
        + Math.abs(frame[6 + axis]) * half[2]
        + radius;
  }

  /** The distance to a point. It is zero or less inside. */
  double distanceTo(double x, double y, double z) {
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      double beyond =
          Math.abs(along(axis, x - center(0), y - center(1), z - center(2))) - half[axis];
      squared += beyond > 0 ? beyond * beyond : 0;
    }
    return Math.sqrt(squared) - radius;
  }

  /**
   * A lower bound on the distance between two shapes, negative where they overlap: the widest gap
   * along the separating axes of their boxes and along the line between their nearest points. It
   * may stop at any bound that is {@code enough}.
   *
   * @param point scratch space for three numbers
   */
  double gapTo(Placed other, double enough, double[] point) {
    double gap = other.distanceTo(center(0), center(1), center(2)) - bound;
    if (gap >= enough) {
      return gap;
    }
    System.arraycopy(other.frame, POSITION, point, 0, 3);
    for (int round = 1; round < PROJECTIONS; round++) {
      project(point);
      other.project(point);
    }
    project(point);
    double x = point[0];
    double y = point[1];
    double z = point[2];
    other.project(point);
    gap = Math.max(gap, gapAlong(other, point[0] - x, point[1] - y, point[2] - z));
    if (gap >= enough || (gap > 0 && other.distanceTo(x, y, z) - radius - gap < CLOSE_ENOUGH_M)) {
      return gap;
    }
    for (int i = 0; i < POSITION && gap < enough; i += 3) {
      gap = Math.max(gap, gapAlong(other, frame[i], frame[i + 1], frame[i + 2]));
      gap = Math.max(gap, gapAlong(other, other.frame[i], other.frame[i + 1], other.frame[i + 2]));
      for (int j = 0; j < POSITION; j += 3) {
        double across =
            gapAlong(
                other,
                frame[i + 1] * other.frame[j + 2] - frame[i + 2] * other.frame[j + 1],
                frame[i + 2] * other.frame[j] - frame[i] * other.frame[j + 2],
                frame[i] * other.frame[j + 1] - frame[i + 1] * other.frame[j]);
        gap = across > gap ? across : gap;
      }
    }
    return gap;
  }

  private double gapAlong(Placed other, double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    if (length < 1e-9) {
      return Double.NEGATIVE_INFINITY;
    }
    double gap =
        Math.abs(
            (other.center(0) - center(0)) * x
                + (other.center(1) - center(1)) * y
                + (other.center(2) - center(2)) * z);
    for (int axis = 0; axis < 3; axis++) {
      gap -=
          Math.abs(along(axis, x, y, z)) * half[axis]
              + Math.abs(other.along(axis, x, y, z)) * other.half[axis];
    }
    return gap / length - radius - other.radius;
  }

  /** Moves a point to the nearest one of the box. */
  private void project(double[] point) {
    double x = point[0] - center(0);
    double y = point[1] - center(1);
    double z = point[2] - center(2);
    System.arraycopy(frame, POSITION, point, 0, 3);
    for (int axis = 0; axis < 3; axis++) {
      double along = along(axis, x, y, z);
      along = along > half[axis] ? half[axis] : along < -half[axis] ? -half[axis] : along;
      point[0] += along * frame[3 * axis];
      point[1] += along * frame[3 * axis + 1];
      point[2] += along * frame[3 * axis + 2];
    }
  }

  private double along(int axis, double x, double y, double z) {
    return x * frame[3 * axis] + y * frame[3 * axis + 1] + z * frame[3 * axis + 2];
  }
}
