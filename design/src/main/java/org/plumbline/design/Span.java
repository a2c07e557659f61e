package org.plumbline.design;

import java.util.List;
import org.plumbline.ontology.geometry.Vector;

/** A stretch of one axis. */
record Span(double from, double to) {
  static Span of(List<Vector> points, Vector axis) {
    double from = Double.POSITIVE_INFINITY;
    double to = Double.NEGATIVE_INFINITY;
    for (Vector point : points) {
      from = Math.min(from, point.dot(axis));
      to = Math.max(to, point.dot(axis));
    }
    return new Span(from, to);
  }

  static Span between(double one, double other) {
    return new Span(Math.min(one, other), Math.max(one, other));
  }

  double length() {
    return to - from;
  }

  double middle() {
    return (from + to) / 2;
  }

  /** The length in common, or the gap between them as a negative number. */
  double overlap(Span other) {
    return Math.min(to, other.to) - Math.max(from, other.from);
  }

  /** Whether the value lies inside, with the ends moved outwards by the slack. */
  boolean holds(double value, double slack) {
    return value >= from - slack && value <= to + slack;
  }
}
