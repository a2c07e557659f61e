package org.plumbline.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.plumbline.ontology.design.Piece;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

/** A closed outline in metres, anticlockwise, with what the file says of it. */
final class Shape {
  /** Where a part lies through the wall, and the share of that which is timber. */
  record Depth(Span span, double fullness) {}

  /** Points this close count as one. It is under any timber's thickness and over drafting slips. */
  static final double TOLERANCE_M = 0.003;

  static final GeometryFactory GEOMETRY = new GeometryFactory();

  private static final double STRAIGHT_WITHIN_M = 0.001;
  private static final int MOST_CORNERS = 200;

  private final Polygon polygon;
  private final Origin origin;
  private final @Nullable Depth depth;
  private final double lengthM;
  private final double widthM;
  private final double slopeDeg;

  private Shape(Polygon polygon, Origin origin, @Nullable Depth depth) {
    this.polygon = polygon;
    this.origin = origin;
    this.depth = depth;
    // Its measures are taken along the edge that it is thinnest across.
    MinimumDiameter thinnest = new MinimumDiameter(polygon);
    Coordinate[] edge = thinnest.getSupportingSegment().getCoordinates();
    Line grain = new Line(edge[0], edge[1], origin);
    DoubleSummaryStatistics along = new DoubleSummaryStatistics();
    for (Coordinate corner : polygon.getCoordinates()) {
      along.accept(grain.along(corner));
    }
    lengthM = along.getMax() - along.getMin();
    widthM = thinnest.getLength();
    slopeDeg =
        Math.toDegrees(
            Math.atan2(Math.abs(edge[1].y - edge[0].y), Math.abs(edge[1].x - edge[0].x)));
  }

  /** The shape with these corners, unless they enclose nothing or cross themselves. */
  static Optional<Shape> through(List<Coordinate> points, Origin origin) {
    List<Coordinate> corners = realCorners(points);
    if (corners.size() < 3 || corners.size() > MOST_CORNERS) {
      return Optional.empty();
    }
    corners.add(corners.get(0));
    Coordinate[] ring = corners.toArray(Coordinate[]::new);
    if (!Orientation.isCCW(ring)) {
      CoordinateArrays.reverse(ring);
    }
    Polygon polygon = GEOMETRY.createPolygon(ring);
    return polygon.getArea() > TOLERANCE_M * TOLERANCE_M && polygon.isValid()
        ? Optional.of(new Shape(polygon, origin, null))
        : Optional.empty();
  }

  /** Leaves out repeated points, and those in the middle of a straight edge. */
  private static List<Coordinate> realCorners(List<Coordinate> points) {
    List<Coordinate> corners = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Coordinate point = points.get(i);
      Coordinate next =
          i + 1 < points.size() || corners.isEmpty()
              ? points.get((i + 1) % points.size())
              : corners.get(0);
      if (corners.isEmpty() || turns(corners.get(corners.size() - 1), point, next)) {
        corners.add(point);
      }
    }
    if (corners.size() > 3
        && !turns(corners.get(corners.size() - 1), corners.get(0), corners.get(1))) {
      corners.remove(0);
    }
    return corners;
  }

  private static boolean turns(Coordinate before, Coordinate point, Coordinate after) {
    return point.distance(before) > TOLERANCE_M
        && point.distance(after) > TOLERANCE_M
        && new LineSegment(before, after).distancePerpendicular(point) > STRAIGHT_WITHIN_M;
  }

  Polygon polygon() {
    return polygon;
  }

  Origin origin() {
    return origin;
  }

  /** Where it lies through the wall. Only a model says. */
  Optional<Span> depth() {
    return Optional.ofNullable(depth).map(Depth::span);
  }

  double volumeM3(double depthM) {
    return polygon.getArea() * depthM * (depth == null ? 1 : depth.fullness());
  }

  Envelope bounds() {
    return polygon.getEnvelopeInternal();
  }

  static Envelope boundsOf(List<Shape> shapes) {
    Envelope bounds = new Envelope();
    shapes.forEach(shape -> bounds.expandToInclude(shape.bounds()));
    return bounds;
  }

  double lengthM() {
    return lengthM;
  }

  double widthM() {
    return widthM;
  }

  double slopeDeg() {
    return slopeDeg;
  }

  Shape withDepth(Depth depth) {
    return new Shape(polygon, origin, depth);
  }

  /** This shape with more words to its name. */
  Shape labelled(String words) {
    return new Shape(
        polygon,
        new Origin(origin.handle(), origin.layer(), (origin.name() + " " + words).strip()),
        depth);
  }

  Shape movedBy(double dx, double dy) {
    return new Shape(
        (Polygon) AffineTransformation.translationInstance(dx, dy).transform(polygon),
        origin,
        depth);
  }

  boolean isWithin(double distance, Shape other) {
    return polygon.isWithinDistance(other.polygon, distance);
  }

  boolean coincidesWith(Shape other) {
    return hasCornersOf(other) && other.hasCornersOf(this);
  }

  private boolean hasCornersOf(Shape other) {
    return Arrays.stream(other.polygon.getCoordinates())
        .allMatch(
            corner ->
                Arrays.stream(polygon.getCoordinates())
                    .anyMatch(own -> own.distance(corner) <= Line.GAP_M));
  }

  List<LineSegment> edges() {
    Coordinate[] ring = polygon.getCoordinates();
    return IntStream.range(1, ring.length)
        .mapToObj(i -> new LineSegment(ring[i - 1], ring[i]))
        .toList();
  }

  List<Line> lines() {
    return Line.through(List.of(polygon.getCoordinates()), origin);
  }

  Piece asPiece(String id) {
    Envelope box = bounds();
    return new Piece(
        id,
        round(lengthM),
        round(widthM),
        round(slopeDeg),
        round(box.getMinX()),
        round(box.getMaxX()),
        round(box.getMinY()),
        round(box.getMaxY()),
        origin.layer());
  }

  Outline outline() {
    return new Outline(edges().stream().map(edge -> point(edge.p0)).toList());
  }

  Point center() {
    return point(polygon.getCentroid().getCoordinate());
  }

  /** Rounds to a millionth, which drops the noise that a change of units leaves. */
  static double round(double value) {
    return Math.round(value * 1e6) / 1e6;
  }

  private static Point point(Coordinate at) {
    return new Point(round(at.x), round(at.y));
  }
}
