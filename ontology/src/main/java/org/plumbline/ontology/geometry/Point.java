package org.plumbline.ontology.geometry;

/** A point in the wall's frame, in metres: x along the wall, y up the elevation. */
public record Point(double x, double y) {
  public double distanceTo(Point other) {
    return Math.hypot(x - other.x, y - other.y);
  }
}
