package org.plumbline.ontology.geometry;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A simple polygon in the wall's frame, given by its corners in order. */
public record Outline(List<Point> corners) {
  public Outline {
    corners = List.copyOf(corners);
  }

  /** The rectangle with these lower left and upper right corners. */
  public static Outline box(Point min, Point max) {
    return new Outline(List.of(min, new Point(max.x(), min.y()), max, new Point(min.x(), max.y())));
  }

  /** Positive if, about this point, it climbs to the right, and negative if it falls. */
  public double leanAbout(Point center) {
    return corners.stream()
        .mapToDouble(corner -> (corner.x() - center.x()) * (corner.y() - center.y()))
        .sum();
  }

  /** The lower left corner of the bounding box. */
  public Point min() {
    return new Point(extent(Point::x).getMin(), extent(Point::y).getMin());
  }

  /** The upper right corner of the bounding box. */
  public Point max() {
    return new Point(extent(Point::x).getMax(), extent(Point::y).getMax());
  }

  /**
   * Whether this outline and another overlap or touch, by the separating axis theorem. A concave
   * outline may count as its convex hull, which errs towards overlap.
   */
  public boolean meets(Outline other) {
    return !hasEdgeThatSeparates(other) && !other.hasEdgeThatSeparates(this);
  }

  private boolean hasEdgeThatSeparates(Outline other) {
    for (int i = 0; i < corners.size(); i++) {
      Point from = corners.get(i);
      Point to = corners.get((i + 1) % corners.size());
      ToDoubleFunction<Point> across =
          p -> p.x() * (from.y() - to.y()) + p.y() * (to.x() - from.x());
      DoubleSummaryStatistics mine = extent(across);
      DoubleSummaryStatistics theirs = other.extent(across);
      if (mine.getMax() < theirs.getMin() || theirs.getMax() < mine.getMin()) {
        return true;
      }
    }
    return false;
  }

  private DoubleSummaryStatistics extent(ToDoubleFunction<Point> axis) {
    DoubleSummaryStatistics extent = new DoubleSummaryStatistics();
    corners.forEach(corner -> extent.accept(axis.applyAsDouble(corner)));
    return extent;
  }

  /** Its area, by the shoelace formula. */
  double area() {
    double twice = 0;
    for (int i = 0; i < corners.size(); i++) {
      twice += side(corners.get(0), corners.get(i), corners.get((i + 1) % corners.size()));
    }
    return Math.abs(twice) / 2;
  }

  /** The part of it that lies in a convex, anticlockwise outline. */
  Outline clippedTo(Outline window) {
    List<Point> kept = corners;
    for (int edge = 0; edge < window.corners.size(); edge++) {
      Point from = window.corners.get(edge);
      Point to = window.corners.get((edge + 1) % window.corners.size());
      List<Point> inside = new ArrayList<>();
      for (int i = 0; i < kept.size(); i++) {
        Point a = kept.get(i);
        Point b = kept.get((i + 1) % kept.size());
        double depthA = side(from, to, a);
        double depthB = side(from, to, b);
        if (depthA >= 0) {
          inside.add(a);
        }
        if ((depthA >= 0) != (depthB >= 0)) {
          double share = depthA / (depthA - depthB);
          inside.add(new Point(a.x() + share * (b.x() - a.x()), a.y() + share * (b.y() - a.y())));
        }
      }
      kept = inside;
    }
    return new Outline(kept);
  }

  /** Positive when the point lies to the left of the line. */
  private static double side(Point from, Point to, Point point) {
    return (to.x() - from.x()) * (point.y() - from.y())
        - (to.y() - from.y()) * (point.x() - from.x());
  }
}
