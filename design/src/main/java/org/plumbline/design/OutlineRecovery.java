package org.plumbline.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.plumbline.ontology.geometry.Vector;

/** Turns a drawing's strokes into the outlines of timber, from the surest style to the least. */
final class OutlineRecovery {
  /** A line may overshoot its corner by this much and still be accounted for. */
  private static final double OVERSHOOT_M = 0.03;

  final Outlines members;

  /** The lines that are the edge of no member. */
  final List<Line> leftOver;

  /** The members that had no outline of their own. */
  final Set<Shape> inferred = new HashSet<>();

  final List<String> warnings = new ArrayList<>();

  private final List<Line> loose = new ArrayList<>();
  private final List<Shape> fills = new ArrayList<>();
  private final List<Shape> unclosed = new ArrayList<>();
  private final List<String> repeated = new ArrayList<>();
  private final Timber sizes;
  private final Effort effort;

  OutlineRecovery(
      List<Stroke> strokes, Function<Vector, Coordinate> inMetres, Timber sizes, Effort effort) {
    this.sizes = sizes;
    this.effort = effort;
    members = new Outlines(effort);
    for (Stroke stroke : strokes) {
      if (stroke.kind() != Stroke.Kind.TEXT) {
        effort.spend(400L * stroke.points().size());
        sort(stroke, stroke.points().stream().map(inMetres).toList());
      }
    }
    if (!repeated.isEmpty()) {
      warnings.add("Read each repeated outline once: " + Listing.of(repeated) + ".");
    }
    LooseLines.join(loose, sizes, effort).forEach(members::add);
    List<Line> unexplained = unexplained(loose);
    if (!unexplained.isEmpty()) {
      readSharedEdges();
    }
    double stockM =
        Timber.commonestWidthM(
            Stream.of(members.shapes(), unclosed).flatMap(List::stream).toList());
    addThoseWithOwnEdges(
        unclosed.stream().filter(shape -> Timber.hasWidth(shape, stockM)).toList());
    addThoseWithOwnEdges(fills);
    leftOver = unexplained(unexplained);
  }

  private void sort(Stroke stroke, List<Coordinate> points) {
    List<Coordinate> path = new ArrayList<>(points);
    boolean returns =
        path.size() > 3 && path.get(0).distance(path.get(path.size() - 1)) <= Line.GAP_M;
    boolean closed = returns || stroke.kind() != Stroke.Kind.OPEN;
    Optional<Shape> timber =
        closed || path.size() == 4
            ? Shape.through(returns ? path.subList(0, path.size() - 1) : path, stroke.origin())
                .filter(sizes::couldBe)
            : Optional.empty();
    if (stroke.kind() == Stroke.Kind.FILL) {
      timber.ifPresent(fills::add);
    } else if (closed && timber.isPresent()) {
      if (!members.add(timber.get())) {
        repeated.add(stroke.origin().handle());
      }
    } else {
      // An outline that is no timber may still lend its edges, as one around the whole wall does.
      if (closed) {
        path.add(path.get(0));
      }
      loose.addAll(Line.through(path, stroke.origin()));
      timber.ifPresent(unclosed::add);
    }
  }

  private void readSharedEdges() {
    int before = members.shapes().size();
    List<Line> lines = new ArrayList<>(loose);
    members.shapes().forEach(shape -> lines.addAll(shape.lines()));
    SharedEdges.choose(Strip.cellsAmong(Line.merged(lines, effort), sizes, effort), members);
    inferred.addAll(members.shapes().subList(before, members.shapes().size()));
  }

  /** A hatch whose edges all belong to other members fills one of them, or a bay. */
  private void addThoseWithOwnEdges(List<Shape> shapes) {
    shapes.stream()
        .filter(shape -> !unexplained(shape.lines()).isEmpty())
        .toList()
        .forEach(members::add);
  }

  private List<Line> unexplained(List<Line> lines) {
    return lines.stream()
        .filter(line -> members.unexplainedM(line) > Math.min(OVERSHOOT_M, line.length / 2))
        .toList();
  }
}
