package org.plumbline.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Finds the members that are drawn with lines of their own, which meet end to end. */
final class LooseLines {
  private record Edge(int number, Coordinate from, Coordinate to, Line line) {
    Coordinate otherEnd(Coordinate end) {
      return end.equals(from) ? to : from;
    }
  }

  private static final int FEWEST_SIDES = 4;
  private static final int MOST_SIDES = 5;
  private static final double LEAST_CORNER_SINE = Math.sin(Math.toRadians(5));

  /** More lines than this at one point is hatching or a symbol, and would take long to search. */
  private static final int MOST_LINES_AT_A_POINT = 12;

  private final Timber timber;
  private final Effort effort;
  private final Nearby<Coordinate> ends;
  private final Nearby<Line> lines;
  private final List<Edge> edges = new ArrayList<>();
  private final Map<Coordinate, List<Edge>> edgesAt = new HashMap<>();
  private final Map<Shape, List<Edge>> loops = new LinkedHashMap<>();

  private LooseLines(Timber timber, Effort effort) {
    this.timber = timber;
    this.effort = effort;
    ends = new Nearby<>(effort);
    lines = new Nearby<>(effort);
  }

  static List<Shape> join(List<Line> drawn, Timber timber, Effort effort) {
    LooseLines loose = new LooseLines(timber, effort);
    Set<Set<Coordinate>> seen = new HashSet<>();
    for (Line line : drawn) {
      Coordinate from = loose.snapped(line.from);
      Coordinate to = loose.snapped(line.to);
      if (!from.equals(to) && seen.add(Set.of(from, to))) {
        loose.add(new Edge(loose.edges.size(), from, to, line));
      }
    }
    loose.edges.forEach(first -> loose.extend(new ArrayList<>(List.of(first)), first.to()));
    Diagonals diagonals = new Diagonals(List.copyOf(loose.loops.keySet()), effort);
    return loose.loops.entrySet().stream()
        .filter(loop -> loose.isDrawnWhole(loop.getValue()) && !diagonals.enclose(loop.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private Coordinate snapped(Coordinate end) {
    List<Coordinate> near = ends.within(Shape.TOLERANCE_M, new Envelope(end));
    if (near.isEmpty()) {
      ends.add(new Envelope(end), end);
      return end;
    }
    return near.get(0);
  }

  private void add(Edge edge) {
    edges.add(edge);
    lines.add(edge.line().bounds(), edge.line());
    edgesAt.computeIfAbsent(edge.from(), end -> new ArrayList<>()).add(edge);
    edgesAt.computeIfAbsent(edge.to(), end -> new ArrayList<>()).add(edge);
  }

  private void extend(List<Edge> path, Coordinate end) {
    Edge first = path.get(0);
    if (end.equals(first.from())) {
      if (path.size() >= FEWEST_SIDES) {
        shapeOf(path).ifPresent(shape -> loops.put(shape, List.copyOf(path)));
      }
      return;
    }
    List<Edge> candidates = edgesAt.getOrDefault(end, List.of());
    if (path.size() == MOST_SIDES || candidates.size() > MOST_LINES_AT_A_POINT) {
      return;
    }
    effort.spend(10L * candidates.size());
    Line last = path.get(path.size() - 1).line();
    for (Edge next : candidates) {
      if (next.number() > first.number()
          && last.sineTo(next.line()) > LEAST_CORNER_SINE
          && !path.contains(next)) {
        path.add(next);
        extend(path, next.otherEnd(end));
        path.remove(path.size() - 1);
      }
    }
  }

  /**
   * A member with its own lines draws over a neighbour's where the two touch. Where each edge is
   * drawn once, a loop proves nothing: it may as well be a bay.
   */
  private boolean isDrawnWhole(List<Edge> loop) {
    return loop.stream()
        .map(Edge::line)
        .sorted(Comparator.comparingDouble(line -> line.length))
        .anyMatch(
            line ->
                lines.within(Shape.TOLERANCE_M, line.bounds()).stream()
                    .anyMatch(other -> !other.equals(line) && line.coveredBy(other).isPresent()));
  }

  private Optional<Shape> shapeOf(List<Edge> loop) {
    List<Coordinate> corners = new ArrayList<>();
    Coordinate corner = loop.get(0).from();
    for (Edge edge : loop) {
      corners.add(corner);
      corner = edge.otherEnd(corner);
    }
    Origin first = loop.get(0).line().origin;
    String handles =
        loop.stream()
            .map(edge -> edge.line().origin.handle())
            .distinct()
            .collect(Collectors.joining(" "));
    return Shape.through(corners, new Origin(handles, first.layer(), first.name()))
        .filter(shape -> shape.edges().size() == loop.size() && timber.couldBe(shape))
        .filter(shape -> shape.polygon().convexHull().getNumPoints() == loop.size() + 1);
  }
}
