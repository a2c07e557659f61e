package org.plumbline.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.plumbline.ontology.geometry.Vector;

/** A body given by the outer loops of its faces. Holes are left out: only its silhouette counts. */
record Lump(List<List<Vector>> faces) {
  /** Points this close to a plane lie in it. */
  static final double ON_PLANE_M = 1e-5;

  static Lump extruded(List<Vector> profile, Vector by) {
    List<Vector> far = profile.stream().map(corner -> corner.plus(by)).toList();
    List<List<Vector>> faces = new ArrayList<>(List.of(profile, far));
    for (int i = 0; i < profile.size(); i++) {
      int next = (i + 1) % profile.size();
      faces.add(List.of(profile.get(i), profile.get(next), far.get(next), far.get(i)));
    }
    return new Lump(faces);
  }

  /** The box from the origin to this corner. */
  static Lump box(Vector corner) {
    return extruded(
        List.of(
            Vector.ZERO,
            new Vector(corner.x(), 0, 0),
            new Vector(corner.x(), corner.y(), 0),
            new Vector(0, corner.y(), 0)),
        new Vector(0, 0, corner.z()));
  }

  /** A face's normal, as long as twice its area. */
  static Vector areaVector(List<Vector> face) {
    Vector sum = Vector.ZERO;
    for (int i = 2; i < face.size(); i++) {
      sum = sum.plus(face.get(i - 1).minus(face.get(0)).cross(face.get(i).minus(face.get(0))));
    }
    return sum;
  }

  List<Vector> points() {
    return faces.stream().flatMap(List::stream).distinct().toList();
  }

  Lump placed(Transform by) {
    return new Lump(faces.stream().map(by::points).toList());
  }

  boolean isFlat() {
    Vector normal =
        areaVector(
            Collections.max(faces, Comparator.comparingDouble(face -> areaVector(face).length())));
    return Span.of(points(), normal.unit()).length() < ON_PLANE_M;
  }

  /** The planes that enclose it, if it is convex. */
  Optional<List<Plane>> asConvex(Effort effort) {
    List<Vector> points = points();
    effort.spend((long) points.size() * faces.size());
    List<Plane> planes = new ArrayList<>();
    for (List<Vector> face : faces) {
      Plane plane = new Plane(face.get(0), areaVector(face).unit());
      boolean above = points.stream().anyMatch(point -> plane.height(point) > ON_PLANE_M);
      boolean below = points.stream().anyMatch(point -> plane.height(point) < -ON_PLANE_M);
      if (above && below) {
        return Optional.empty();
      }
      if (above || below) {
        planes.add(above ? plane.flipped() : plane);
      }
    }
    return Optional.of(planes).filter(found -> !found.isEmpty());
  }

  /** What is left once the space below all of these planes is cut away. */
  List<Lump> minus(List<Plane> cutter, Effort effort) {
    List<Lump> left = new ArrayList<>();
    Lump rest = this;
    for (Plane plane : cutter) {
      effort.spend(500L * rest.faces.size());
      rest.below(plane.flipped()).ifPresent(left::add);
      Optional<Lump> inside = rest.below(plane);
      if (inside.isEmpty()) {
        return List.of(this);
      }
      rest = inside.get();
    }
    return left;
  }

  /** Clips each face by Sutherland and Hodgman's method, and closes the cut. */
  private Optional<Lump> below(Plane plane) {
    List<List<Vector>> kept = new ArrayList<>();
    List<Vector> onCut = new ArrayList<>();
    for (List<Vector> face : faces) {
      List<Vector> clipped = new ArrayList<>();
      for (int i = 0; i < face.size(); i++) {
        Vector from = face.get(i);
        Vector to = face.get((i + 1) % face.size());
        double start = plane.height(from);
        double end = plane.height(to);
        if (start <= ON_PLANE_M) {
          clipped.add(from);
        }
        if (Math.min(start, end) < -ON_PLANE_M && Math.max(start, end) > ON_PLANE_M) {
          clipped.add(from.plus(to.minus(from).times(start / (start - end))));
        }
      }
      if (clipped.size() > 2
          && clipped.stream().anyMatch(point -> plane.height(point) < -ON_PLANE_M)) {
        kept.add(clipped);
        clipped.stream().filter(point -> plane.height(point) >= -ON_PLANE_M).forEach(onCut::add);
      }
    }
    if (!kept.isEmpty() && onCut.size() > 2) {
      kept.add(hullIn(plane, onCut));
    }
    return kept.isEmpty() ? Optional.empty() : Optional.of(new Lump(kept));
  }

  private static List<Vector> hullIn(Plane plane, List<Vector> points) {
    Transform axes = Transform.about(plane.normal());
    Coordinate[] flat =
        points.stream()
            .map(point -> point.minus(plane.point()))
            .map(point -> new Coordinate(point.dot(axes.x()), point.dot(axes.y())))
            .toArray(Coordinate[]::new);
    return Arrays.stream(new ConvexHull(flat, Shape.GEOMETRY).getConvexHull().getCoordinates())
        .map(corner -> axes.direction(new Vector(corner.x, corner.y, 0)).plus(plane.point()))
        .distinct()
        .toList();
  }
}
