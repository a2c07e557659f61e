package org.plumbline.ontology.internal;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.steer.Junction;

/** Finds where the members of a wall meet. */
public final class Junctions {
  /** Drawn members that touch are seldom exactly together. */
  private static final double TOUCHING_M = 0.005;

  private Junctions() {}

  public static List<Junction> of(World world) {
    List<Junction> junctions = new ArrayList<>();
    for (Member member : world.all(Member.class)) {
      for (String id : member.adjacent()) {
        world
            .find(Member.class, id)
            .filter(other -> goesBefore(member, other))
            .ifPresent(
                other ->
                    junctions.add(
                        new Junction(
                            member.id(), id, meeting(member.outlineM(), other.outlineM()))));
      }
    }
    return junctions;
  }

  private static boolean goesBefore(Member one, Member other) {
    return other.prerequisites().contains(one.id())
        || (!one.prerequisites().contains(other.id()) && one.number() < other.number());
  }

  /** The middle of the points at which their edges come nearest, or cross. */
  private static Point meeting(Outline one, Outline other) {
    record Near(Point at, double gapM) {}
    List<Near> found = new ArrayList<>();
    for (List<Point> a : edges(one)) {
      for (List<Point> b : edges(other)) {
        found.add(new Near(a.get(0), distance(a.get(0), b)));
        found.add(new Near(b.get(0), distance(b.get(0), a)));
        crossing(a, b).ifPresent(at -> found.add(new Near(at, 0)));
      }
    }
    double leastM = found.stream().mapToDouble(Near::gapM).min().orElseThrow();
    Outline contact =
        new Outline(
            found.stream()
                .filter(near -> near.gapM() <= leastM + TOUCHING_M)
                .map(Near::at)
                .toList());
    return between(contact.min(), contact.max(), 0.5);
  }

  private static List<List<Point>> edges(Outline outline) {
    List<Point> corners = outline.corners();
    return IntStream.range(0, corners.size())
        .mapToObj(i -> List.of(corners.get(i), corners.get((i + 1) % corners.size())))
        .toList();
  }

  private static double distance(Point point, List<Point> edge) {
    return Line2D.ptSegDist(
        edge.get(0).x(), edge.get(0).y(), edge.get(1).x(), edge.get(1).y(), point.x(), point.y());
  }

  private static Optional<Point> crossing(List<Point> a, List<Point> b) {
    double from = side(b, a.get(0));
    double to = side(b, a.get(1));
    return from * to < 0 && side(a, b.get(0)) * side(a, b.get(1)) < 0
        ? Optional.of(between(a.get(0), a.get(1), from / (from - to)))
        : Optional.empty();
  }

  private static double side(List<Point> edge, Point point) {
    Point from = edge.get(0);
    Point to = edge.get(1);
    return (to.x() - from.x()) * (point.y() - from.y())
        - (to.y() - from.y()) * (point.x() - from.x());
  }

  private static Point between(Point from, Point to, double share) {
    return new Point(
        from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
  }
}
