package org.plumbline.ontology.geometry;

import java.util.Arrays;
import java.util.List;

/**
 * A rigid transform: a turn, as a unit quaternion, and then a shift in metres. Name one for the
 * frames that it joins, so that a chain reads off: {@code wallFromCamera.apply(pointInCamera)} and
 * {@code cellFromWall.compose(wallFromCamera)}.
 *
 * <p>The quaternion is scaled to unit length and given a non-negative {@code w}.
 */
public record Pose(Vector positionM, double w, double x, double y, double z) {
  public static final Pose IDENTITY = at(new Vector(0, 0, 0));

  /** How far a matrix, rounded as files round it, may be from a rotation. */
  private static final double ROUNDING = 1e-2;

  public Pose {
    double length = Math.sqrt(w * w + x * x + y * y + z * z);
    if (!(length > 1e-9) || Double.isInfinite(length)) {
      throw new IllegalArgumentException("the quaternion has no direction");
    }
    // Leaving a unit quaternion alone lets a stored pose read back equal.
    double scale = (w < 0 ? -1 : 1) / (Math.abs(length - 1) < 1e-14 ? 1 : length);
    w = w * scale + 0.0;
    x = x * scale + 0.0;
    y = y * scale + 0.0;
    z = z * scale + 0.0;
  }

  /** A shift with no turn. */
  public static Pose at(Vector positionM) {
    return new Pose(positionM, 1, 0, 0, 0);
  }

  /** A right-handed turn about an axis of any length through the origin. */
  public static Pose about(Vector axis, double angleRad) {
    double scale = Math.sin(angleRad / 2) / axis.length();
    return new Pose(
        new Vector(0, 0, 0),
        Math.cos(angleRad / 2),
        axis.x() * scale,
        axis.y() * scale,
        axis.z() * scale);
  }

  /** A turn about z. */
  public static Pose yawed(double yawDeg) {
    return about(Vector.UP, Math.toRadians(yawDeg));
  }

  /** A turn by roll, pitch and yaw in degrees, as {@link #turnDeg} gives them. */
  public static Pose turned(Vector turnDeg) {
    Vector turn = turnDeg.times(Math.PI / 180);
    return fromRollPitchYaw(Vector.ZERO, turn.x(), turn.y(), turn.z());
  }

  /** The least turn that takes one direction to another. */
  public static Pose turning(Vector from, Vector to) {
    Vector axis = from.cross(to);
    double angleRad = Math.atan2(axis.length(), from.dot(to));
    Vector aside = Math.abs(from.y()) > 0.9 * from.length() ? Vector.UP : new Vector(0, 1, 0);
    // Opposite directions leave the axis open.
    return about(
        axis.length() > 1e-9 * from.length() * to.length() ? axis : from.cross(aside), angleRad);
  }

  /** Roll about x, then pitch about y, then yaw about z, all on fixed axes, as in URDF. */
  public static Pose fromRollPitchYaw(
      Vector positionM, double rollRad, double pitchRad, double yawRad) {
    return about(new Vector(0, 0, 1), yawRad)
        .compose(about(new Vector(0, 1, 0), pitchRad))
        .compose(about(new Vector(1, 0, 0), rollRad))
        .movedTo(positionM);
  }

  /**
   * From the rows of a 4×4 matrix, or its first three.
   *
   * @throws IllegalArgumentException if the matrix scales, shears or mirrors
   */
  public static Pose fromRows(double[][] rows) {
    if (rows.length < 3 || rows.length > 4 || Arrays.stream(rows).anyMatch(r -> r.length != 4)) {
      throw new IllegalArgumentException("a pose needs four rows of four numbers");
    }
    Pose pose = nearest(rows);
    double[][] rigid = pose.rows();
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < 4; column++) {
        if (!(Math.abs(rigid[row][column] - rows[row][column]) < ROUNDING)) {
          throw new IllegalArgumentException("the matrix is not a rotation and a shift");
        }
      }
    }
    return pose;
  }

  /** Shepperd's method: divide by the largest component, which is never near zero. */
  private static Pose nearest(double[][] m) {
    Vector at = new Vector(m[0][3], m[1][3], m[2][3]);
    double trace = m[0][0] + m[1][1] + m[2][2];
    double wx = m[2][1] - m[1][2];
    double wy = m[0][2] - m[2][0];
    double wz = m[1][0] - m[0][1];
    double xy = m[0][1] + m[1][0];
    double xz = m[0][2] + m[2][0];
    double yz = m[1][2] + m[2][1];
    if (trace > 0) {
      return new Pose(at, 1 + trace, wx, wy, wz);
    }
    if (m[0][0] >= m[1][1] && m[0][0] >= m[2][2]) {
      return new Pose(at, wx, 1 + 2 * m[0][0] - trace, xy, xz);
    }
    return m[1][1] >= m[2][2]
        ? new Pose(at, wy, xy, 1 + 2 * m[1][1] - trace, yz)
        : new Pose(at, wz, xz, yz, 1 + 2 * m[2][2] - trace);
  }

  /** {@code aFromB.compose(bFromC)} is {@code aFromC}. */
  public Pose compose(Pose next) {
    return new Pose(
        apply(next.positionM),
        w * next.w - x * next.x - y * next.y - z * next.z,
        w * next.x + x * next.w + y * next.z - z * next.y,
        w * next.y - x * next.z + y * next.w + z * next.x,
        w * next.z + x * next.y - y * next.x + z * next.w);
  }

  public Pose inverse() {
    Pose back = new Pose(positionM, w, -x, -y, -z);
    return back.movedTo(back.rotate(positionM).times(-1));
  }

  /** Where a point of the inner frame is in the outer one. */
  public Vector apply(Vector point) {
    return rotate(point).plus(positionM);
  }

  /** The same for a direction, which the shift does not touch. */
  public Vector rotate(Vector direction) {
    Vector axis = new Vector(x, y, z);
    Vector twice = axis.cross(direction).times(2);
    return direction.plus(twice.times(w)).plus(axis.cross(twice));
  }

  /** The same turn at another place. */
  public Pose movedTo(Vector positionM) {
    return new Pose(positionM, w, x, y, z);
  }

  /** The angle of the least turn from this orientation to the other, from 0 to π. */
  public double angleRadTo(Pose other) {
    Pose turn = inverse().compose(other);
    return 2 * Math.atan2(new Vector(turn.x, turn.y, turn.z).length(), turn.w);
  }

  /** The pose a share of the way to another: along a line, and by slerp the short way round. */
  public Pose interpolate(Pose end, double share) {
    Vector at = positionM.plus(end.positionM.minus(positionM).times(share));
    Pose turn = inverse().compose(end);
    Vector axis = new Vector(turn.x, turn.y, turn.z);
    if (axis.length() < 1e-12) {
      return movedTo(at);
    }
    return compose(about(axis, 2 * Math.atan2(axis.length(), turn.w) * share)).movedTo(at);
  }

  public List<Double> quaternionWxyz() {
    return List.of(w, x, y, z);
  }

  /** Roll, pitch and yaw as x, y and z. Pointing straight up or down, the roll is zero. */
  public Vector rollPitchYawRad() {
    double[][] m = rows();
    double level = Math.hypot(m[0][0], m[1][0]);
    double pitch = Math.atan2(-m[2][0], level);
    return level < 1e-9
        ? new Vector(0, pitch, Math.atan2(-m[0][1], m[1][1]))
        : new Vector(Math.atan2(m[2][1], m[2][2]), pitch, Math.atan2(m[1][0], m[0][0]));
  }

  /** Roll, pitch and yaw, to a ten-thousandth of a degree. */
  public Vector turnDeg() {
    Vector steps = rollPitchYawRad().times(1e4 * 180 / Math.PI);
    return new Vector(
        Math.round(steps.x()) / 1e4, Math.round(steps.y()) / 1e4, Math.round(steps.z()) / 1e4);
  }

  /** The rows of its 4×4 matrix, in a new array. */
  public double[][] rows() {
    return new double[][] {
      {1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y), positionM.x()},
      {2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x), positionM.y()},
      {2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y), positionM.z()},
      {0, 0, 0, 1}
    };
  }
}
