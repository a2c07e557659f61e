package org.plumbline.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The band between two parallel lines, which the lines across it cut into cells. */
final class Strip {
  /** A closed stretch of a strip. It is timber or a narrow bay: lines alone do not say which. */
  record Cell(Shape shape, Line side, Line otherSide) {}

  /**
   * A way across the strip, from the first line to the second.
   *
   * @param stops how many of the two lines end at it
   */
  private record Rung(List<Coordinate> points, double onFirst, double onSecond, int stops) {
    double skew() {
      return Math.abs(onFirst - onSecond);
    }
  }

  /**
   * Closer lines than this are a member's edge and its centre line, or a joint in the sheathing.
   */
  private static final double NARROWEST_M = 0.024;

  private static final double LEAST_RUNG_SINE = Math.sin(Math.toRadians(8));
  private static final double SQUARE_SINE = Math.sin(Math.toRadians(87));

  private final Line first;
  private final Line second;
  private final Span secondSpan;
  private final double offset;
  private final Nearby<Line> lines;
  private final Timber timber;

  private Strip(Line first, Line second, Nearby<Line> lines, Timber timber) {
    this.timber = timber;
    this.first = first;
    this.second = second;
    this.lines = lines;
    secondSpan = first.shadowOf(second);
    offset = first.left(second.middle());
  }

  /** Every cell with the proportions of timber among lines that have been merged. */
  static List<Cell> cellsAmong(List<Line> merged, Timber timber, Effort effort) {
    List<Line> longestFirst =
        merged.stream().sorted(Comparator.comparingDouble(line -> -line.length)).toList();
    Nearby<Line> all = new Nearby<>(effort);
    longestFirst.forEach(line -> all.add(line.bounds(), line));
    Nearby<Line> longer = new Nearby<>(effort);
    List<Cell> cells = new ArrayList<>();
    for (Line line : longestFirst) {
      for (Line other : longer.within(timber.widestM(), line.bounds())) {
        if (faceEachOther(other, line, timber)) {
          effort.spend(200);
          cells.addAll(new Strip(other, line, all, timber).cells());
        }
      }
      longer.add(line.bounds(), line);
    }
    Diagonals diagonals = new Diagonals(cells.stream().map(Cell::shape).toList(), effort);
    return cells.stream().filter(cell -> !diagonals.enclose(cell.shape())).toList();
  }

  private static boolean faceEachOther(Line longer, Line shorter, Timber timber) {
    double apart = Math.abs(longer.left(shorter.from));
    return longer.isParallelTo(shorter)
        && apart >= NARROWEST_M
        && apart <= timber.widestM()
        && longer.shadowOf(shorter).overlap(longer.span()) >= apart / 2;
  }

  private List<Cell> cells() {
    List<Rung> rungs = rungs();
    List<Cell> cells = new ArrayList<>();
    for (int i = 1; i < rungs.size(); i++) {
      cellBetween(rungs.get(i - 1), rungs.get(i)).ifPresent(cells::add);
    }
    return cells;
  }

  /** The rungs in order. Of two that touch, one is a diagonal mark, so the squarer is kept. */
  private List<Rung> rungs() {
    List<Line> near = lines.within(Line.GAP_M, second.bounds());
    List<Rung> found = new ArrayList<>();
    near.forEach(line -> rungAlong(line).ifPresent(found::add));
    for (Coordinate end : List.of(second.from, second.to)) {
      if (found.stream()
          .noneMatch(rung -> Math.abs(rung.onSecond() - first.along(end)) <= Line.GAP_M)) {
        pointedEnd(end).ifPresent(found::add);
      }
    }
    found.sort(
        Comparator.comparingInt((Rung rung) -> -rung.stops()).thenComparingDouble(Rung::skew));
    NavigableMap<Double, Rung> kept = new TreeMap<>();
    for (Rung rung : found) {
      Map.Entry<Double, Rung> before = kept.floorEntry(rung.onFirst());
      Map.Entry<Double, Rung> after = kept.ceilingEntry(rung.onFirst());
      if ((before == null || isClear(before.getValue(), rung))
          && (after == null || isClear(rung, after.getValue()))) {
        kept.put(rung.onFirst(), rung);
      }
    }
    return List.copyOf(kept.values());
  }

  private static boolean isClear(Rung before, Rung after) {
    return after.onFirst() - before.onFirst() > Line.GAP_M
        && after.onSecond() - before.onSecond() > Line.GAP_M;
  }

  private Optional<Rung> rungAlong(Line line) {
    if (first.sineTo(line) < LEAST_RUNG_SINE) {
      return Optional.empty();
    }
    return first
        .meeting(line)
        .flatMap(start -> second.meeting(line).map(end -> rung(List.of(start, end))))
        .filter(rung -> rung.stops() > 0 || isJoint(line, rung));
  }

  /** A joint ends at the strip's side, on its layer. A brace, a leader or sheathing does not. */
  private boolean isJoint(Line line, Rung rung) {
    long passed =
        rung.points().stream().filter(point -> runsOn(line.span(), line.along(point))).count();
    return Stream.of(first, second)
            .anyMatch(side -> side.origin.layer().equals(line.origin.layer()))
        && (passed == 0 || (passed == 1 && first.sineTo(line) >= SQUARE_SINE));
  }

  private static boolean runsOn(Span line, double at) {
    return line.holds(at, -NARROWEST_M);
  }

  /** An end of two cuts, as a stud has under a ridge and a brace in a corner. */
  private Optional<Rung> pointedEnd(Coordinate end) {
    Coordinate opposite = first.along(end) < secondSpan.middle() ? first.from : first.to;
    for (Line cut : lines.within(Line.GAP_M, new Envelope(end))) {
      for (Line otherCut : lines.within(Line.GAP_M, new Envelope(opposite))) {
        Optional<Coordinate> tip =
            cut.meeting(otherCut).filter(point -> isInside(first.left(point), Line.GAP_M));
        if (tip.isPresent()
            && Math.abs(cut.left(end)) <= Line.GAP_M
            && Math.abs(otherCut.left(opposite)) <= Line.GAP_M) {
          return Optional.of(rung(List.of(opposite, tip.get(), end)));
        }
      }
    }
    return Optional.empty();
  }

  private Rung rung(List<Coordinate> points) {
    double onFirst = first.along(points.get(0));
    double onSecond = first.along(points.get(points.size() - 1));
    return new Rung(
        points,
        onFirst,
        onSecond,
        (runsOn(first.span(), onFirst) ? 0 : 1) + (runsOn(secondSpan, onSecond) ? 0 : 1));
  }

  private boolean isInside(double left, double margin) {
    return Span.between(0, offset).holds(left, -margin);
  }

  private Optional<Cell> cellBetween(Rung start, Rung end) {
    Span stretch = new Span(start.onFirst(), end.onFirst());
    if (Math.max(stretch.length(), end.onSecond() - start.onSecond())
        < Math.abs(offset) - Shape.TOLERANCE_M) {
      return Optional.empty();
    }
    List<Coordinate> corners = new ArrayList<>(start.points());
    Collections.reverse(corners);
    corners.addAll(end.points());
    Line side = new Line(start.points().get(0), end.points().get(0), first.origin);
    Line otherSide = new Line(corners.get(0), corners.get(corners.size() - 1), second.origin);
    Envelope bounds = side.bounds();
    bounds.expandToInclude(otherSide.bounds());
    if (lines.within(0, bounds).stream().anyMatch(line -> splits(line, stretch))) {
      return Optional.empty();
    }
    String handles =
        Stream.of(first, second)
            .map(line -> line.origin.handle())
            .distinct()
            .collect(Collectors.joining(" "));
    return Shape.through(corners, new Origin(handles, second.origin.layer(), second.origin.name()))
        .filter(timber::couldBe)
        .map(shape -> new Cell(shape, side, otherSide));
  }

  private boolean splits(Line line, Span stretch) {
    return first.isParallelTo(line)
        && isInside(first.left(line.at(line.along(first.at(stretch.middle())))), NARROWEST_M)
        && first.shadowOf(line).overlap(stretch) > stretch.length() / 2;
  }
}
