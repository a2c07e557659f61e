package org.plumbline.design;

import org.plumbline.ontology.geometry.Vector;

/** A plane with a unit normal, which points out of the half space that it bounds. */
record Plane(Vector point, Vector normal) {
  double height(Vector other) {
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
