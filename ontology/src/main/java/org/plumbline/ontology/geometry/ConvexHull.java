package org.plumbline.ontology.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A convex hull in space, built a point at a time over those that lie farthest in some hundreds of
 * directions. That is exact for simple solids, and a little inside a finely curved one.
 */
public final class ConvexHull {
  private static final int DIRECTIONS = 300;

  /** In diameters: a point this near to a face is on it. */
  private static final double FLAT = 1e-6;

  private record Edge(Vector from, Vector to) {}

  /** Anticlockwise from outside. */
  private record Face(Vector a, Vector b, Vector c, Vector normal) {
    static Face of(Vector a, Vector b, Vector c) {
      return new Face(a, b, c, b.minus(a).cross(c.minus(a)).unit());
    }

    double heightOf(Vector point) {
      return normal.dot(point.minus(a));
    }
  }

  private final List<Face> faces;

  private ConvexHull(List<Face> faces) {
    this.faces = faces;
  }

  /** Nothing, if the points lie in one plane. */
  public static Optional<ConvexHull> of(PointCloud cloud) {
    List<Vector> points = extremes(cloud);
    Vector a = points.get(0);
    Vector b = farthest(points, a::distanceTo);
    Vector c = farthest(points, point -> b.minus(a).cross(point.minus(a)).length());
    Vector d = farthest(points, point -> Math.abs(Face.of(a, b, c).heightOf(point)));
    double flat = FLAT * a.distanceTo(b);
    if (!(Math.abs(Face.of(a, b, c).heightOf(d)) > 100 * flat)) {
      return Optional.empty();
    }
    List<Face> faces = new ArrayList<>(List.of(Face.of(a, b, c), Face.of(a, c, b)));
    add(d, faces, flat);
    points.forEach(point -> add(point, faces, flat));
    return Optional.of(new ConvexHull(faces));
  }

  /** Three corners to a triangle, anticlockwise from outside. */
  public PointCloud triangles() {
    return PointCloud.of(
        faces.stream().flatMap(face -> Stream.of(face.a, face.b, face.c)).toList());
  }

  public List<Vector> corners() {
    return triangles().stream().distinct().toList();
  }

  /**
   * The point if it is inside, or else one near it on the hull: it is pushed back through the face
   * that it is farthest beyond, a few times over.
   */
  public Vector clamp(Vector point) {
    Vector clamped = point;
    for (int push = 0; push < 4; push++) {
      Vector from = clamped;
      Face beyond = Collections.max(faces, Comparator.comparingDouble(face -> face.heightOf(from)));
      clamped = from.minus(beyond.normal.times(Math.max(0, beyond.heightOf(from))));
    }
    return clamped;
  }

  public double volume() {
    Vector apex = faces.get(0).a;
    return faces.stream()
            .mapToDouble(
                face -> face.a.minus(apex).dot(face.b.minus(apex).cross(face.c.minus(apex))))
            .sum()
        / 6;
  }

  /** The faces that the point sees give way to a fan from their rim. */
  private static void add(Vector point, List<Face> faces, double flat) {
    Set<Edge> edges = new LinkedHashSet<>();
    for (Iterator<Face> each = faces.iterator(); each.hasNext(); ) {
      Face face = each.next();
      if (face.heightOf(point) > flat) {
        edges.addAll(
            List.of(new Edge(face.a, face.b), new Edge(face.b, face.c), new Edge(face.c, face.a)));
        each.remove();
      }
    }
    edges.stream()
        .filter(edge -> !edges.contains(new Edge(edge.to, edge.from)))
        .forEach(edge -> faces.add(Face.of(edge.from, edge.to, point)));
  }

  private static List<Vector> extremes(PointCloud cloud) {
    List<Vector> outermost =
        Stream.of(Vector.UP, new Vector(1, 0, 0), new Vector(0, 1, 0))
            .flatMap(axis -> Stream.of(axis, axis.times(-1)))
            .map(way -> farthestAlong(way, cloud))
            .toList();
    // Directions in the bounds' own proportions find the long sides of a thin thing too.
    Vector size = Box.around(outermost, 0).sizeM();
    Stream<Vector> spiral =
        IntStream.range(0, DIRECTIONS)
            .mapToObj(index -> Vector.onSpiral(index, DIRECTIONS))
            .map(
                way ->
                    new Vector(
                        way.x() * size.y() * size.z(),
                        way.y() * size.x() * size.z(),
                        way.z() * size.x() * size.y()));
    return Stream.concat(spiral.map(way -> farthestAlong(way, cloud)), outermost.stream())
        .distinct()
        .toList();
  }

  private static Vector farthestAlong(Vector way, PointCloud cloud) {
    float[] xyz = cloud.xyz();
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int at = 0; at < xyz.length; at += 3) {
      double reach = way.x() * xyz[at] + way.y() * xyz[at + 1] + way.z() * xyz[at + 2];
      if (reach > most) {
        most = reach;
        best = at;
      }
    }
    return cloud.point(best / 3);
  }

  private static Vector farthest(List<Vector> points, ToDoubleFunction<Vector> distance) {
    return Collections.max(points, Comparator.comparingDouble(distance));
  }
}
