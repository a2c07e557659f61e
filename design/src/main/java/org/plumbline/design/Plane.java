package org.plumbline.design;

/** A plane with a unit normal, which points out of the half space that it bounds. */
record Plane(Vector3 point, Vector3 normal) {
  double height(Vector3 other) {
    return other.minus(point).dot(normal);
  }

  Plane flipped() {
    return new Plane(point, normal.times(-1));
  }

  /** This plane under a map that only turns and moves. */
  Plane placed(Transform rigid) {
    return new Plane(rigid.point(point), rigid.direction(normal).unit());
  }
}
