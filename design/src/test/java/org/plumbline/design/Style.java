package org.plumbline.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.plumbline.ontology.geometry.Point;

/** The ways that CAD programs and their users draw the same members. */
enum Style {
  CLOSED,
  RETURNING,
  OLD_POLYLINES,
  SOLIDS,
  FACES,
  TRIANGLES,
  HATCHES,
  MIRRORED_BLOCKS,
  OWN_LINES,
  SLOPPY_LINES,
  OVERSHOT_LINES,
  MERGED_EDGES,
  SPLIT_EDGES;

  /** Draws the frame at a place, where both are given in millimetres. */
  void draw(Frame frame, Dxf dxf, Point at, double unitsPerMm, Random random) {
    UnaryOperator<Point> placed =
        p -> new Point((p.x() + at.x()) * unitsPerMm, (p.y() + at.y()) * unitsPerMm);
    if (this == MERGED_EDGES || this == SPLIT_EDGES) {
      edgesOnce(frame)
          .forEach(edge -> dxf.line(placed.apply(edge.get(0)), placed.apply(edge.get(1))));
      return;
    }
    List<Frame.Stick> sticks = new ArrayList<>(frame.sticks);
    Collections.shuffle(sticks, random);
    for (Frame.Stick stick : sticks) {
      List<Point> corners = new ArrayList<>(stick.corners().stream().map(placed).toList());
      Collections.rotate(corners, random.nextInt(4));
      if (random.nextBoolean()) {
        Collections.reverse(corners);
      }
      draw(corners, dxf, unitsPerMm, random);
    }
  }

  private void draw(List<Point> corners, Dxf dxf, double mm, Random random) {
    switch (this) {
      case CLOSED -> dxf.polyline(corners);
      case RETURNING -> dxf.entity("LWPOLYLINE").vertices(corners).vertices(corners.subList(0, 1));
      case OLD_POLYLINES -> {
        dxf.entity("POLYLINE", 70, 1, 230, -1);
        corners.forEach(corner -> dxf.entity("VERTEX", 10, -corner.x(), 20, corner.y()));
        dxf.entity("SEQEND");
      }
      case SOLIDS -> face(dxf.entity("SOLID"), corners, 0, 1, 3, 2);
      case FACES -> face(dxf.entity("3DFACE"), corners, 0, 1, 2, 3);
      case TRIANGLES -> {
        face(dxf.entity("3DFACE"), corners, 0, 1, 2, 2);
        face(dxf.entity("3DFACE"), corners, 0, 2, 3, 3);
      }
      case HATCHES -> dxf.hatch(corners);
      case MIRRORED_BLOCKS -> {
        // Mirroring x and then turning by a quarter swaps x and y, and negates both.
        String name = "B" + random.nextLong();
        dxf.block(
            name,
            5,
            7,
            block ->
                block.polyline(
                    corners.stream().map(p -> new Point(5 - p.y() / 2, 7 - p.x() / 2)).toList()));
        dxf.entity("INSERT", 2, name, 41, -2, 42, 2, 50, 90);
      }
      default -> {
        for (int i = 0; i < corners.size(); i++) {
          line(corners.get(i), corners.get((i + 1) % corners.size()), dxf, mm, random);
        }
      }
    }
  }

  private void line(Point from, Point to, Dxf dxf, double mm, Random random) {
    double slip = this == SLOPPY_LINES ? 0.5 * mm : 0;
    for (int copies = slip > 0 && random.nextInt(5) == 0 ? 2 : 1; copies > 0; copies--) {
      dxf.line(end(from, to, slip, mm, random), end(to, from, slip, mm, random));
    }
  }

  private Point end(Point end, Point other, double slip, double mm, Random random) {
    double over =
        this == OVERSHOT_LINES ? random.nextDouble(-2, 12) * mm / end.distanceTo(other) : 0;
    return new Point(
        end.x() + over * (end.x() - other.x()) + slip * random.nextDouble(-1, 1),
        end.y() + over * (end.y() - other.y()) + slip * random.nextDouble(-1, 1));
  }

  private static void face(Dxf dxf, List<Point> corners, int... order) {
    for (int i = 0; i < order.length; i++) {
      dxf.tags(10 + i, corners.get(order[i]).x(), 20 + i, corners.get(order[i]).y());
    }
  }

  private List<List<Point>> edgesOnce(Frame frame) {
    List<Geometry> rings = new ArrayList<>();
    for (Frame.Stick stick : frame.sticks) {
      CoordinateList ring = new CoordinateList();
      stick.corners().forEach(corner -> ring.add(new Coordinate(corner.x(), corner.y())));
      ring.closeRing();
      rings.add(Shape.GEOMETRY.createLineString(ring.toCoordinateArray()));
    }
    Geometry noded = UnaryUnionNG.union(rings, new PrecisionModel(100));
    List<LineSegment> edges = new ArrayList<>();
    for (int i = 0; i < noded.getNumGeometries(); i++) {
      Coordinate[] path = noded.getGeometryN(i).getCoordinates();
      IntStream.range(1, path.length)
          .forEach(j -> edges.add(new LineSegment(path[j - 1], path[j])));
    }
    edges.forEach(LineSegment::normalize);
    edges.sort(LineSegment::compareTo);
    List<LineSegment> drawn = new ArrayList<>();
    for (LineSegment edge : edges) {
      drawn.stream()
          .filter(
              run ->
                  this == MERGED_EDGES
                      && run.p1.equals(edge.p0)
                      && run.distancePerpendicular(edge.p1) < 0.5)
          .findFirst()
          .ifPresentOrElse(run -> run.p1 = edge.p1, () -> drawn.add(edge));
    }
    return drawn.stream()
        .map(edge -> List.of(new Point(edge.p0.x, edge.p0.y), new Point(edge.p1.x, edge.p1.y)))
        .toList();
  }
}
