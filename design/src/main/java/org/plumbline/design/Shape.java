package org.plumbline.design;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.plumbline.ontology.design.Piece;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

/** A closed outline in metres, anticlockwise, with the entities that drew it. */
record Shape(Polygon polygon, String handle, String layer) {
  /** Points this close count as one. It is under any timber's thickness and over drafting slips. */
  static final double TOLERANCE_M = 0.003;

  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  /** The shape with these corners, unless they enclose nothing or cross themselves. */
  static Optional<Shape> through(List<Coordinate> corners, String handle, String layer) {
    CoordinateList ring = new CoordinateList(corners.toArray(Coordinate[]::new), false);
    ring.closeRing();
    if (ring.size() < 4) {
      return Optional.empty();
    }
    Coordinate[] points = ring.toCoordinateArray();
    if (!Orientation.isCCW(points)) {
      CoordinateArrays.reverse(points);
    }
    Polygon polygon = GEOMETRY.createPolygon(points);
    return polygon.isValid() && polygon.getArea() > TOLERANCE_M * TOLERANCE_M
        ? Optional.of(new Shape(polygon, handle, layer))
        : Optional.empty();
  }

  Envelope bounds() {
    return polygon.getEnvelopeInternal();
  }

  double widthM() {
    return new MinimumDiameter(polygon).getLength();
  }

  Shape movedBy(double dx, double dy) {
    return new Shape(
        (Polygon) AffineTransformation.translationInstance(dx, dy).transform(polygon),
        handle,
        layer);
  }

  List<LineSegment> edges() {
    Coordinate[] ring = polygon.getCoordinates();
    return IntStream.range(1, ring.length)
        .mapToObj(i -> new LineSegment(ring[i - 1], ring[i]))
        .toList();
  }

  /** Its measures, taken along the edge that it is thinnest across. */
  Piece asPiece(String id) {
    MinimumDiameter thinnest = new MinimumDiameter(polygon);
    Coordinate[] edge = thinnest.getSupportingSegment().getCoordinates();
    double angle = new LineSegment(edge[0], edge[1]).angle();
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    DoubleSummaryStatistics along =
        Arrays.stream(polygon.getCoordinates())
            .mapToDouble(p -> p.x * cos + p.y * sin)
            .summaryStatistics();
    double slopeDeg = Math.toDegrees(Math.atan2(Math.abs(sin), Math.abs(cos)));
    Envelope box = bounds();
    return new Piece(
        id,
        round(along.getMax() - along.getMin()),
        round(thinnest.getLength()),
        round(slopeDeg),
        round(box.getMinX()),
        round(box.getMaxX()),
        round(box.getMinY()),
        round(box.getMaxY()),
        layer);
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
