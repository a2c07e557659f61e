package org.plumbline.design;

import java.util.List;

/** An affine map, given by where it takes the three axes and the origin. */
record Transform(Vector3 x, Vector3 y, Vector3 z, Vector3 origin) {
  static final Transform IDENTITY = scaling(1, 1, 1);

  static Transform scaling(double x, double y, double z) {
    return new Transform(Vector3.X.times(x), Vector3.Y.times(y), Vector3.Z.times(z), Vector3.ZERO);
  }

  static Transform translation(Vector3 by) {
    return new Transform(Vector3.X, Vector3.Y, Vector3.Z, by);
  }

  static Transform turnAboutZ(double degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    return new Transform(
        new Vector3(cos, sin, 0), new Vector3(-sin, cos, 0), Vector3.Z, Vector3.ZERO);
  }

  /** The right-handed frame with this z axis, and its x axis as near to {@code x} as can be. */
  static Transform frame(Vector3 origin, Vector3 z, Vector3 x) {
    Vector3 unitZ = z.unit();
    Vector3 unitX = x.across(unitZ).unit();
    return new Transform(unitX, unitZ.cross(unitX), unitZ, origin);
  }

  /** A frame about this z axis, by the arbitrary axis algorithm of the DXF reference. */
  static Transform about(Vector3 z) {
    Vector3 unit = z.unit();
    boolean nearZ = Math.abs(unit.x()) < 1.0 / 64 && Math.abs(unit.y()) < 1.0 / 64;
    return frame(Vector3.ZERO, unit, (nearZ ? Vector3.Y : Vector3.Z).cross(unit));
  }

  Vector3 direction(Vector3 local) {
    return x.times(local.x()).plus(y.times(local.y())).plus(z.times(local.z()));
  }

  Vector3 point(Vector3 local) {
    return direction(local).plus(origin);
  }

  List<Vector3> points(List<Vector3> local) {
    return equals(IDENTITY) ? local : local.stream().map(this::point).toList();
  }

  /** The map that applies {@code inner} first, and then this one. */
  Transform after(Transform inner) {
    return new Transform(
        direction(inner.x), direction(inner.y), direction(inner.z), point(inner.origin));
  }
}
