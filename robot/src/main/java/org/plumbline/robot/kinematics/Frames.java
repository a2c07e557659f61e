package org.plumbline.robot.kinematics;

import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * Poses as runs of twelve numbers in a flat array, for loops that must not allocate: the x, y and z
 * axes, and then the position.
 */
public final class Frames {
  public static final int SIZE = 12;
  public static final int X_AXIS = 0;
  public static final int Y_AXIS = 3;
  public static final int Z_AXIS = 6;
  public static final int POSITION = 9;

  private Frames() {}

  public static void write(Pose pose, double[] out, int at) {
    double[][] rows = pose.rows();
    for (int i = 0; i < SIZE; i++) {
      out[at + i] = rows[i % 3][i / 3];
    }
  }

  public static Pose read(double[] frames, int at) {
    double[][] rows = new double[3][4];
    for (int i = 0; i < SIZE; i++) {
      rows[i % 3][i / 3] = frames[at + i];
    }
    return Pose.fromRows(rows);
  }

  /** As {@link Pose#compose}. The result must not overlap the inner frame. */
  public static void compose(
      double[] outer, int outerAt, double[] inner, int innerAt, double[] out, int at) {
    for (int row = 0; row < 3; row++) {
      double x = outer[outerAt + X_AXIS + row];
      double y = outer[outerAt + Y_AXIS + row];
      double z = outer[outerAt + Z_AXIS + row];
      out[at + POSITION + row] =
          x * inner[innerAt + 9]
              + y * inner[innerAt + 10]
              + z * inner[innerAt + 11]
              + outer[outerAt + POSITION + row];
      out[at + X_AXIS + row] = x * inner[innerAt] + y * inner[innerAt + 1] + z * inner[innerAt + 2];
      out[at + Y_AXIS + row] =
          x * inner[innerAt + 3] + y * inner[innerAt + 4] + z * inner[innerAt + 5];
      out[at + Z_AXIS + row] =
          x * inner[innerAt + 6] + y * inner[innerAt + 7] + z * inner[innerAt + 8];
    }
  }

  /** The least turn that lays z along a direction, or no turn if it has no length. */
  static Pose withZAlong(Vector direction) {
    Vector axis = new Vector(0, 0, 1).cross(direction);
    if (axis.length() < 1e-12) {
      return direction.z() < 0 ? Pose.about(new Vector(1, 0, 0), Math.PI) : Pose.IDENTITY;
    }
    return Pose.about(axis, Math.atan2(axis.length(), direction.z()));
  }
}
