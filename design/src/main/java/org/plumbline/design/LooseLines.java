package org.plumbline.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.index.kdtree.KdNode;
import org.locationtech.jts.index.kdtree.KdTree;

/** Joins loose lines into quadrilaterals, four lines each, where their ends meet. */
final class LooseLines {
  private record Line(int number, KdNode from, KdNode to, Stroke stroke) {
    KdNode otherEnd(KdNode end) {
      return end.equals(from) ? to : from;
    }
  }

  private record Loop(List<Line> lines, Shape shape, double widthM) {}

  private static final int SIDES = 4;

  /** More lines than this at one point is hatching or a symbol, and would take long to search. */
  private static final int MOST_LINES_AT_A_POINT = 16;

  private final KdTree ends = new KdTree(Shape.TOLERANCE_M);
  private final Map<KdNode, List<Line>> linesAt = new HashMap<>();
  private final Set<Line> unused = new LinkedHashSet<>();

  void add(Coordinate from, Coordinate to, Stroke stroke) {
    Line line = new Line(unused.size(), ends.insert(from), ends.insert(to), stroke);
    if (!line.from().equals(line.to())) {
      unused.add(line);
      linesAt.computeIfAbsent(line.from(), end -> new ArrayList<>()).add(line);
      linesAt.computeIfAbsent(line.to(), end -> new ArrayList<>()).add(line);
    }
  }

  /** Uses each line once, thinnest loop first, so that a bay never takes a member's edge. */
  List<Shape> join() {
    List<Loop> loops = new ArrayList<>();
    for (Line first : unused) {
      extend(new ArrayList<>(List.of(first)), first.to(), loops);
    }
    loops.sort(Comparator.comparingDouble(Loop::widthM));
    List<Shape> shapes = new ArrayList<>();
    for (Loop loop : loops) {
      if (unused.containsAll(loop.lines())) {
        loop.lines().forEach(unused::remove);
        shapes.add(loop.shape());
      }
    }
    return shapes;
  }

  /** The stroke of each line that is in no shape. */
  List<Stroke> leftOver() {
    return unused.stream().map(Line::stroke).toList();
  }

  private void extend(List<Line> path, KdNode end, List<Loop> loops) {
    Line first = path.get(0);
    if (path.size() == SIDES) {
      if (end.equals(first.from())) {
        shapeOf(path)
            .ifPresent(shape -> loops.add(new Loop(List.copyOf(path), shape, shape.widthM())));
      }
      return;
    }
    List<Line> candidates = linesAt.getOrDefault(end, List.of());
    if (candidates.size() > MOST_LINES_AT_A_POINT) {
      return;
    }
    for (Line next : candidates) {
      if (next.number() > first.number() && !path.contains(next)) {
        path.add(next);
        extend(path, next.otherEnd(end), loops);
        path.remove(path.size() - 1);
      }
    }
  }

  private static Optional<Shape> shapeOf(List<Line> loop) {
    List<Coordinate> corners = new ArrayList<>();
    KdNode corner = loop.get(0).from();
    for (Line line : loop) {
      corners.add(corner.getCoordinate());
      corner = line.otherEnd(corner);
    }
    String handles =
        loop.stream()
            .map(line -> line.stroke().handle())
            .distinct()
            .collect(Collectors.joining(" "));
    return Shape.through(corners, handles, loop.get(0).stroke().layer());
  }
}
