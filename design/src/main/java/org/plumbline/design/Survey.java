package org.plumbline.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.plumbline.ontology.design.Contact;
import org.plumbline.ontology.design.Crossing;
import org.plumbline.ontology.design.Piece;
import org.plumbline.ontology.design.Side;
import org.plumbline.ontology.design.Space;

/** Measures one wall's shapes and how they lie to each other. What that means is for the rules. */
final class Survey {
  /** A shape with its measures. */
  record Item(Shape shape, Piece piece) {}

  private static final double TOLERANCE_M = Shape.TOLERANCE_M;
  private static final double PLUMB_EDGE_SINE = Math.sin(Math.toRadians(10));
  private static final double DEEPEST_HOUSING_M = 0.025;

  final List<Item> items = new ArrayList<>();
  final List<Contact> contacts = new ArrayList<>();
  final List<Crossing> crossings = new ArrayList<>();
  final List<Space> spaces = new ArrayList<>();
  private final STRtree index = new STRtree();
  private final Effort effort;

  /** Moves the shapes into the wall's frame, and measures them there. */
  Survey(List<Shape> onSheet, Effort effort) {
    this.effort = effort;
    Envelope bounds = Shape.boundsOf(onSheet);
    List<Shape> shapes =
        onSheet.stream().map(shape -> shape.movedBy(-bounds.getMinX(), -bounds.getMinY())).toList();
    // Sorted to the centimetre, so that ids depend neither on the file's order nor on its slips.
    Comparator<Shape> bottomToTop =
        Comparator.comparingLong(shape -> Math.round(shape.bounds().getMinY() * 100));
    for (Shape shape :
        shapes.stream()
            .sorted(
                bottomToTop
                    .thenComparingLong(shape -> Math.round(shape.bounds().getMinX() * 100))
                    .thenComparingDouble(shape -> shape.depth().map(Span::from).orElse(0.0)))
            .toList()) {
      index.insert(shape.bounds(), items.size());
      items.add(new Item(shape, shape.asPiece("piece_" + (items.size() + 1))));
    }
    for (Item item : items) {
      Envelope around = new Envelope(item.shape().bounds());
      around.expandBy(TOLERANCE_M);
      within(around).filter(other -> !other.equals(item)).forEach(other -> relate(item, other));
      spaceUnder(item.piece()).ifPresent(spaces::add);
    }
  }

  private Stream<Item> within(Envelope area) {
    List<Integer> found = new ArrayList<>();
    index.query(area, position -> found.add((Integer) position));
    effort.spend(found.size());
    return found.stream().sorted().map(items::get);
  }

  private void relate(Item item, Item other) {
    String id = item.piece().id();
    String otherId = other.piece().id();
    effort.spend(
        100L * item.shape().polygon().getNumPoints() * other.shape().polygon().getNumPoints());
    Optional<Geometry> overlap = overlap(item.shape(), other.shape());
    if (overlap.isPresent()) {
      relateOverlapping(item, other, overlap.get());
      return;
    }
    Map<Side, Double> shared = new EnumMap<>(Side.class);
    for (LineSegment edge : item.shape().edges()) {
      for (LineSegment otherEdge : other.shape().edges()) {
        double length = sharedLength(edge, otherEdge);
        if (length > 2 * TOLERANCE_M) {
          shared.merge(sideBeyond(edge), length, Double::sum);
        }
      }
    }
    if (shared.isEmpty()) {
      // A square-cut stud meets a raked plate with one corner only.
      edgeMetByCorner(item.shape(), other.shape())
          .ifPresent(edge -> shared.put(sideBeyond(edge), 0.0));
      edgeMetByCorner(other.shape(), item.shape())
          .ifPresent(edge -> shared.put(sideBeyond(new LineSegment(edge.p1, edge.p0)), 0.0));
    }
    shared.forEach(
        (side, length) -> contacts.add(new Contact(id, otherId, side, Shape.round(length))));
  }

  private void relateOverlapping(Item item, Item other, Geometry overlap) {
    effort.spend(20_000);
    String id = item.piece().id();
    String otherId = other.piece().id();
    double thinnerM = Math.min(item.piece().widthM(), other.piece().widthM());
    Optional<Side> throughWall = sideThroughWall(item.shape(), other.shape());
    if (throughWall.isPresent()) {
      contacts.add(
          new Contact(id, otherId, throughWall.get(), Shape.round(overlap.getArea() / thinnerM)));
      return;
    }
    crossings.add(new Crossing(id, otherId));
    // A stud that is housed in its plate overlaps it a little, and still stands on it.
    double depthM = new MinimumDiameter(overlap).getLength();
    double lengthM = overlap.getArea() / depthM;
    if (depthM <= DEEPEST_HOUSING_M && depthM < thinnerM / 2 && lengthM > thinnerM / 2) {
      Coordinate middle = overlap.getCentroid().getCoordinate();
      LineSegment edge =
          Collections.min(
              item.shape().edges(), Comparator.comparingDouble(each -> each.distance(middle)));
      contacts.add(new Contact(id, otherId, sideBeyond(edge), Shape.round(lengthM)));
    }
  }

  /** In a model, two pieces with one outline may be plies, one behind the other. */
  private static Optional<Side> sideThroughWall(Shape shape, Shape other) {
    return shape
        .depth()
        .flatMap(
            own ->
                other
                    .depth()
                    .filter(its -> own.overlap(its) <= TOLERANCE_M)
                    .map(its -> its.middle() < own.middle() ? Side.BEHIND : Side.IN_FRONT));
  }

  /** What the two have in common, unless that is only a sliver. */
  private static Optional<Geometry> overlap(Shape a, Shape b) {
    Envelope common = a.bounds().intersection(b.bounds());
    if (common.minExtent() <= TOLERANCE_M) {
      return Optional.empty();
    }
    Geometry shared = OverlayNGRobust.overlay(a.polygon(), b.polygon(), OverlayNG.INTERSECTION);
    // A sliver's area is its thickness times half its perimeter.
    return Optional.of(shared).filter(area -> area.getArea() > TOLERANCE_M * area.getLength() / 2);
  }

  /** The length of {@code edge} along which {@code other} runs against it. */
  private static double sharedLength(LineSegment edge, LineSegment other) {
    // Both outlines run anticlockwise, so edges that face each other run opposite ways.
    double from = Math.max(0, edge.projectionFactor(other.p1));
    double to = Math.min(1, edge.projectionFactor(other.p0));
    boolean touches =
        to > from
            && other.distance(edge.pointAlong(from)) <= TOLERANCE_M
            && other.distance(edge.pointAlong(to)) <= TOLERANCE_M;
    return touches ? (to - from) * edge.getLength() : 0;
  }

  private static Optional<LineSegment> edgeMetByCorner(Shape shape, Shape other) {
    for (LineSegment edge : shape.edges()) {
      for (Coordinate corner : other.polygon().getCoordinates()) {
        boolean clearOfEnds =
            Math.min(corner.distance(edge.p0), corner.distance(edge.p1)) > 3 * TOLERANCE_M;
        if (clearOfEnds && edge.distance(corner) <= TOLERANCE_M) {
          return Optional.of(edge);
        }
      }
    }
    return Optional.empty();
  }

  /** Only a plumb edge has a left or a right, so a steep rake still lies above its studs. */
  private static Side sideBeyond(LineSegment edge) {
    double run = edge.p1.x - edge.p0.x;
    if (Math.abs(run) <= PLUMB_EDGE_SINE * edge.getLength()) {
      return edge.p1.y > edge.p0.y ? Side.RIGHT : Side.LEFT;
    }
    return run > 0 ? Side.BELOW : Side.ABOVE;
  }

  private Optional<Space> spaceUnder(Piece piece) {
    double probeY = piece.bottomM() - 2 * TOLERANCE_M;
    List<Piece> props =
        within(new Envelope(piece.leftM(), piece.rightM(), probeY, probeY))
            .map(Item::piece)
            .sorted(Comparator.comparingDouble(Piece::leftM))
            .toList();
    double left = piece.leftM();
    double width = 0;
    double clearFrom = piece.leftM();
    for (int i = 0; i <= props.size(); i++) {
      double clearTo = i < props.size() ? props.get(i).leftM() : piece.rightM();
      if (clearTo - clearFrom > width) {
        left = clearFrom;
        width = clearTo - clearFrom;
      }
      clearFrom = i < props.size() ? Math.max(clearFrom, props.get(i).rightM()) : clearFrom;
    }
    if (probeY < 0 || width <= 4 * TOLERANCE_M) {
      return Optional.empty();
    }
    Optional<Piece> floor =
        within(new Envelope(left + TOLERANCE_M, left + width - TOLERANCE_M, 0, probeY))
            .map(Item::piece)
            .max(Comparator.comparingDouble(Piece::topM));
    double bottom = floor.map(Piece::topM).orElse(0.0);
    return Optional.of(
        new Space(
            piece.id(),
            floor.map(Piece::id).orElse(null),
            left,
            bottom,
            Shape.round(width),
            Shape.round(piece.bottomM() - bottom)));
  }
}
