package org.plumbline.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The outlines taken for members so far, and so which of a drawing's lines they account for. */
final class Outlines {
  private final List<Shape> shapes = new ArrayList<>();
  private final Nearby<Shape> byPlace;
  private final Nearby<Line> edges;

  private final Effort effort;

  Outlines(Effort effort) {
    this.effort = effort;
    byPlace = new Nearby<>(effort);
    edges = new Nearby<>(effort);
  }

  /** Adds the shape unless it is there already, and says whether it was new. */
  boolean add(Shape shape) {
    Envelope corner = new Envelope(shape.polygon().getCoordinate());
    if (byPlace.within(Line.GAP_M, corner).stream().anyMatch(shape::coincidesWith)) {
      return false;
    }
    shapes.add(shape);
    effort.allow(shapes.size());
    byPlace.add(shape.bounds(), shape);
    shape.lines().forEach(edge -> edges.add(edge.bounds(), edge));
    return true;
  }

  List<Shape> shapes() {
    return shapes;
  }

  boolean anyIn(Envelope area) {
    return !byPlace.within(0, area).isEmpty();
  }

  /** The shapes that a point lies in. */
  List<Shape> at(Coordinate point) {
    return byPlace.within(0, new Envelope(point)).stream()
        .filter(shape -> shape.polygon().intersects(Shape.GEOMETRY.createPoint(point)))
        .toList();
  }

  /** The longest stretch of a line that is no edge of any outline. */
  double unexplainedM(Line line) {
    return gaps(line).stream().mapToDouble(Span::length).max().orElse(0);
  }

  /** The share of a line that is no edge of any outline. */
  double unexplainedShare(Line line) {
    return gaps(line).stream().mapToDouble(Span::length).sum() / line.length;
  }

  private List<Span> gaps(Line line) {
    List<Span> covered = new ArrayList<>();
    for (Line edge : edges.within(Shape.TOLERANCE_M, line.bounds())) {
      line.coveredBy(edge).ifPresent(covered::add);
    }
    covered.sort(Comparator.comparingDouble(Span::from));
    covered.add(new Span(line.length, line.length));
    List<Span> gaps = new ArrayList<>();
    double reached = 0;
    for (Span span : covered) {
      if (span.from() - reached > Line.GAP_M) {
        gaps.add(new Span(reached, span.from()));
      }
      reached = Math.max(reached, span.to());
    }
    return gaps;
  }
}
