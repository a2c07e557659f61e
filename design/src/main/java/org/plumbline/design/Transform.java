package org.plumbline.design;

import java.util.List;
import org.plumbline.ontology.geometry.Vector;

/** An affine map, given by where it takes the three axes and the origin. */
record Transform(Vector x, Vector y, Vector z, Vector origin) {
  static final Transform IDENTITY = scaling(1, 1, 1);

  static Transform scaling(double x, double y, double z) {
    return new Transform(Axes.X.times(x), Axes.Y.times(y), Axes.Z.times(z), Vector.ZERO);
  }

  static Transform translation(Vector by) {
    return new Transform(Axes.X, Axes.Y, Axes.Z, by);
  }

  static Transform turnAboutZ(double degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    return new Transform(new Vector(cos, sin, 0), new Vector(-sin, cos, 0), Axes.Z, Vector.ZERO);
  }

  /** The right-handed frame with this z axis, and its x axis as near to {@code x} as can be. */
  static Transform frame(Vector origin, Vector z, Vector x) {
    Vector unitZ = z.unit();
    Vector unitX = x.across(unitZ).unit();
    return new Transform(unitX, unitZ.cross(unitX), unitZ, origin);
  }

  /** A frame about this z axis, by the arbitrary axis algorithm of the DXF reference. */
  static Transform about(Vector z) {
    Vector unit = z.unit();
    boolean nearZ = Math.abs(unit.x()) < 1.0 / 64 && Math.abs(unit.y()) < 1.0 / 64;
    return frame(Vector.ZERO, unit, (nearZ ? Axes.Y : Axes.Z).cross(unit));
  }

  Vector direction(Vector local) {
    return x.times(local.x()).plus(y.times(local.y())).plus(z.times(local.z()));
  }

  Vector point(Vector local) {
    return direction(local).plus(origin);
  }

  List<Vector> points(List<Vector> local) {
    return equals(IDENTITY) ? local : local.stream().map(this::point).toList();
  }

  /** The map that applies {@code inner} first, and then this one. */
  Transform after(Transform inner) {
    return new Transform(
        direction(inner.x), direction(inner.y), direction(inner.z), point(inner.origin));
  }
}
