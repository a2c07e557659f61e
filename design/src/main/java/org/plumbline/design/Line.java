package org.plumbline.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A straight line of a drawing, in metres. Places are measured along it and to its left. */
final class Line {
  /** A line that stops this short of another was meant to meet it. */
  static final double GAP_M = 0.006;

  private static final int MOST_JOINS = 32;

  final Coordinate from;
  final Coordinate to;
  final Origin origin;
  final double length;
  private final double cos;
  private final double sin;

  Line(Coordinate from, Coordinate to, Origin origin) {
    this.from = from;
    this.to = to;
    this.origin = origin;
    length = from.distance(to);
    cos = (to.x - from.x) / length;
    sin = (to.y - from.y) / length;
  }

  /** The lines through these points, but for any too short to have a direction. */
  static List<Line> through(List<Coordinate> points, Origin origin) {
    List<Line> lines = new ArrayList<>();
    for (int i = 1; i < points.size(); i++) {
      if (points.get(i - 1).distance(points.get(i)) > GAP_M) {
        lines.add(new Line(points.get(i - 1), points.get(i), origin));
      }
    }
    return lines;
  }

  /** Joins the lines that continue or repeat each other. */
  static List<Line> merged(List<Line> lines, Effort effort) {
    List<Line> longestFirst =
        lines.stream().sorted(Comparator.comparingDouble(line -> -line.length)).toList();
    Nearby<Line> longer = new Nearby<>(effort);
    Map<Line, List<Line>> joins = new HashMap<>();
    for (Line line : longestFirst) {
      joins.put(line, line.continuedAmong(longer.within(GAP_M, line.bounds())));
      longer.add(line.bounds(), line);
    }
    return Clusters.sharing(longestFirst, line -> joins.getOrDefault(line, List.of())).stream()
        .map(Line::spanning)
        .toList();
  }

  /** This line and those it continues. A short one must not join two that only meet at an angle. */
  private List<Line> continuedAmong(List<Line> longer) {
    List<Line> run = new ArrayList<>(List.of(this));
    longer.stream()
        .filter(
            line ->
                line.strayOf(this) <= Shape.TOLERANCE_M
                    && line.shadowOf(this).overlap(line.span()) >= -GAP_M)
        .sorted(Comparator.comparingDouble(line -> line.strayOf(this)))
        .limit(MOST_JOINS)
        .forEachOrdered(
            line -> {
              if (run.stream().allMatch(line::isParallelTo)) {
                run.add(line);
              }
            });
    return run;
  }

  private double strayOf(Line other) {
    return Math.max(Math.abs(left(other.from)), Math.abs(left(other.to)));
  }

  private static Line spanning(List<Line> run) {
    Line longest = Collections.max(run, Comparator.comparingDouble(line -> line.length));
    List<Coordinate> ends = run.stream().flatMap(line -> Stream.of(line.from, line.to)).toList();
    Comparator<Coordinate> along = Comparator.comparingDouble(longest::along);
    return new Line(Collections.min(ends, along), Collections.max(ends, along), longest.origin);
  }

  Envelope bounds() {
    return new Envelope(from, to);
  }

  Span span() {
    return new Span(0, length);
  }

  double along(Coordinate point) {
    return (point.x - from.x) * cos + (point.y - from.y) * sin;
  }

  double left(Coordinate point) {
    return (point.y - from.y) * cos - (point.x - from.x) * sin;
  }

  Coordinate at(double along) {
    return new Coordinate(from.x + along * cos, from.y + along * sin);
  }

  Coordinate middle() {
    return at(length / 2);
  }

  boolean isParallelTo(Line other) {
    return sineTo(other) * Math.min(length, other.length) <= GAP_M;
  }

  Span shadowOf(Line other) {
    return Span.between(along(other.from), along(other.to));
  }

  /** The sine of the angle between the two. */
  double sineTo(Line other) {
    return Math.abs(cos * other.sin - sin * other.cos);
  }

  /** Where the two meet, if they do or nearly do. */
  Optional<Coordinate> meeting(Line other) {
    double start = left(other.from);
    double along = other.length * start / (start - left(other.to));
    if (!other.span().holds(along, GAP_M)) {
      return Optional.empty();
    }
    Coordinate point = other.at(along);
    return span().holds(along(point), GAP_M) ? Optional.of(point) : Optional.empty();
  }

  /** The stretch of this line that another lies on. */
  Optional<Span> coveredBy(Line other) {
    Span shadow = shadowOf(other);
    Span common = new Span(Math.max(0, shadow.from()), Math.min(length, shadow.to()));
    boolean liesOn =
        common.length() > GAP_M
            && Math.abs(other.left(at(common.from()))) <= Shape.TOLERANCE_M
            && Math.abs(other.left(at(common.to()))) <= Shape.TOLERANCE_M;
    return liesOn ? Optional.of(common) : Optional.empty();
  }
}
