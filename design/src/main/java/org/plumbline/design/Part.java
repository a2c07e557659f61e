package org.plumbline.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.plumbline.ontology.geometry.Vector;

/** A piece in a model, in metres, with the axes of the stock that it was cut from. */
final class Part {
  private static final double FARTHEST_M = 1e8;
  private static final int MOST_DIRECTIONS_TRIED = 8;
  private static final double PARALLEL_SINE = Math.sin(Math.toRadians(1));

  /** Faces that should share an edge miss each other by rounding, so they are joined on a grid. */
  private static final PrecisionModel GRID = new PrecisionModel(1e5);

  final Origin origin;

  /** The group that the file puts it in, or an empty text. */
  final String assembly;

  final List<Vector> points;

  /** Along the grain, then across the wider face, then across the narrower. */
  final List<Vector> axes;

  private final List<List<Vector>> faces;

  /** The share of the box around it that is timber, as far as is known. */
  private final double fullness;

  private Part(Origin origin, String assembly, List<List<Vector>> faces, double timberM3) {
    this.origin = origin;
    this.assembly = assembly;
    this.faces = faces;
    points = faces.stream().flatMap(List::stream).distinct().toList();
    axes = tightestAxes();
    fullness = timberM3 < boxM3() ? timberM3 / boxM3() : 1;
  }

  /** The part, unless it has no extent or lies beyond all reason. */
  static Optional<Part> of(Origin origin, String assembly, Solid solid, Effort effort) {
    List<List<Vector>> faces =
        solid.faces().stream().filter(face -> Lump.areaVector(face).length() > 1e-10).toList();
    List<Vector> points = faces.stream().flatMap(List::stream).toList();
    effort.spend(150L * points.size());
    return faces.isEmpty() || !points.stream().allMatch(point -> point.length() < FARTHEST_M)
        ? Optional.empty()
        : Optional.of(new Part(origin, assembly, faces, Double.POSITIVE_INFINITY));
  }

  /** This part and the others as one, which weighs what they do. */
  Part joinedTo(List<Part> others) {
    List<Part> all = Stream.concat(Stream.of(this), others.stream()).toList();
    return new Part(
        origin,
        assembly,
        all.stream().flatMap(part -> part.faces.stream()).toList(),
        all.stream().mapToDouble(Part::boxM3).sum());
  }

  /** This part as one of several that share an id. */
  Part numbered(int number) {
    return new Part(
        new Origin(origin.handle() + "/" + number, origin.layer(), origin.name()),
        assembly,
        faces,
        fullness * boxM3());
  }

  private double boxM3() {
    return sizeM(0) * sizeM(1) * sizeM(2);
  }

  static boolean areParallel(Vector one, Vector other) {
    return one.cross(other).length() < PARALLEL_SINE;
  }

  /** The smallest box that rests on one of the larger faces, along one of the longer edges. */
  private List<Vector> tightestAxes() {
    List<Vector> edges = new ArrayList<>();
    for (List<Vector> face : faces) {
      IntStream.range(0, face.size())
          .forEach(i -> edges.add(face.get((i + 1) % face.size()).minus(face.get(i))));
    }
    List<Vector> best = List.of(Axes.X, Axes.Y, Axes.Z);
    double least = Double.POSITIVE_INFINITY;
    List<Vector> alongEdges = mainDirections(edges);
    for (Vector normal : mainDirections(faces.stream().map(Lump::areaVector).toList())) {
      for (Vector edge : alongEdges) {
        if (!areParallel(normal, edge)) {
          Transform frame = Transform.frame(Vector.ZERO, normal, edge);
          double volume =
              span(frame.x()).length() * span(frame.y()).length() * span(frame.z()).length();
          if (volume < 0.999 * least) {
            least = volume;
            best = List.of(frame.x(), frame.y(), frame.z());
          }
        }
      }
    }
    return best.stream().sorted(Comparator.comparingDouble(axis -> -span(axis).length())).toList();
  }

  private static List<Vector> mainDirections(List<Vector> vectors) {
    List<Vector> directions = new ArrayList<>();
    for (Vector vector :
        vectors.stream().sorted(Comparator.comparingDouble(each -> -each.length())).toList()) {
      if (directions.size() < MOST_DIRECTIONS_TRIED
          && vector.length() > 0
          && directions.stream().noneMatch(known -> areParallel(known, vector.unit()))) {
        directions.add(vector.unit());
      }
    }
    return directions;
  }

  Vector grain() {
    return axes.get(0);
  }

  /** The middle of each end. */
  List<Vector> ends() {
    Vector center =
        axes.stream()
            .map(axis -> axis.times(span(axis).middle()))
            .reduce(Vector.ZERO, Vector::plus);
    Vector half = grain().times(sizeM(0) / 2);
    return List.of(center.minus(half), center.plus(half));
  }

  Span span(Vector axis) {
    return Span.of(points, axis);
  }

  double sizeM(int axis) {
    return span(axes.get(axis)).length();
  }

  /** The convex hull of what is seen along the frame's z axis. */
  Geometry hull(Transform view) {
    return new ConvexHull(seen(points, view), Shape.GEOMETRY).getConvexHull();
  }

  /** Its silhouette along the frame's z axis, unless that falls apart. */
  Optional<Shape> silhouette(Transform view, Effort effort) {
    List<Geometry> patches = new ArrayList<>();
    for (List<Vector> face : faces) {
      CoordinateList ring = new CoordinateList(seen(face, view));
      ring.closeRing();
      if (ring.size() > 3 && Math.abs(Lump.areaVector(face).unit().dot(view.z())) > 1e-4) {
        effort.spend(2000L * ring.size());
        patches.add(Shape.GEOMETRY.createPolygon(ring.toCoordinateArray()).buffer(0));
      }
    }
    Geometry union = UnaryUnionNG.union(patches, Shape.GEOMETRY, GRID);
    return union instanceof Polygon polygon
        ? Shape.through(List.of(polygon.getExteriorRing().getCoordinates()), origin)
            .map(shape -> shape.withDepth(new Shape.Depth(span(view.z()), fullness)))
        : Optional.empty();
  }

  private static Coordinate[] seen(List<Vector> points, Transform view) {
    return points.stream()
        .map(point -> point.minus(view.origin()))
        .map(point -> new Coordinate(point.dot(view.x()), point.dot(view.y())))
        .toArray(Coordinate[]::new);
  }
}
