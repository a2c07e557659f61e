package org.plumbline.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.plumbline.ontology.geometry.Vector;

/** The walls on a drawing at one scale, and what was left out of them. */
final class Sheet {
  /** A member that misses its neighbour by this much is still of the same wall. */
  private static final double SAME_WALL_M = 0.02;

  /** Past this share of stray lines on a wall's own layers, the rest cannot be trusted. */
  private static final double MOST_STRAY_SHARE = 0.25;

  private final OutlineRecovery recovery;
  private final List<List<Shape>> walls = new ArrayList<>();
  private final Nearby<List<Shape>> wallsByPlace;
  private final List<Shape> apart = new ArrayList<>();
  private final Map<Shape, StringJoiner> labels = new HashMap<>();
  private Likeness likeness = Likeness.NONE;

  Sheet(List<Stroke> strokes, Function<Vector, Coordinate> inMetres, Timber timber, Effort effort) {
    recovery = new OutlineRecovery(strokes, inMetres, timber, effort);
    wallsByPlace = new Nearby<>(effort);
    List<List<Shape>> groups =
        new ArrayList<>(
            Clusters.of(
                recovery.members.shapes(),
                Shape::bounds,
                SAME_WALL_M,
                (a, b) -> a.isWithin(SAME_WALL_M, b),
                effort));
    groups.sort(Comparator.comparingInt(group -> -group.size()));
    groups.forEach(this::place);
    for (Stroke text : strokes) {
      if (text.kind() == Stroke.Kind.TEXT) {
        recovery
            .members
            .at(inMetres.apply(text.points().get(0)))
            .forEach(
                shape ->
                    labels
                        .computeIfAbsent(shape, key -> new StringJoiner(" "))
                        .add(text.origin().name()));
      }
    }
  }

  private void place(List<Shape> group) {
    Envelope bounds = Shape.boundsOf(group);
    Likeness own = Likeness.of(group);
    List<List<Shape>> around = wallsByPlace.within(0, new Envelope(bounds.centre()));
    if (own != Likeness.NONE) {
      likeness = own.compareTo(likeness) > 0 ? own : likeness;
      walls.add(new ArrayList<>(group));
      wallsByPlace.add(bounds, walls.get(walls.size() - 1));
    } else if (around.isEmpty()) {
      apart.addAll(group);
    } else {
      around.get(0).addAll(group);
    }
  }

  /** That of the likeliest wall. */
  Likeness likeness() {
    return likeness;
  }

  /** A line inside the walls that is no member's edge, if there are too many such to go on. */
  Optional<Line> firstOfTooManyStrays() {
    List<Shape> members = walls.stream().flatMap(List::stream).toList();
    Set<String> layers =
        members.stream().map(shape -> shape.origin().layer()).collect(Collectors.toSet());
    List<Line> strays =
        recovery.leftOver.stream()
            .filter(
                line ->
                    layers.contains(line.origin.layer())
                        && isInWall(line)
                        && recovery.members.at(line.middle()).isEmpty())
            .toList();
    double strayM = strays.stream().mapToDouble(line -> line.length).sum();
    return strayM
            > MOST_STRAY_SHARE
                * members.stream().mapToDouble(shape -> shape.polygon().getLength()).sum()
        ? Optional.of(strays.get(0))
        : Optional.empty();
  }

  private boolean isInWall(Line line) {
    return !wallsByPlace.within(Line.GAP_M, new Envelope(line.middle())).isEmpty();
  }

  /** The shapes of each wall, with the walls in reading order. */
  List<List<Shape>> walls() {
    List<List<Shape>> left = new ArrayList<>(walls);
    IdentityHashMap<List<Shape>, Envelope> bounds = new IdentityHashMap<>();
    Function<List<Shape>, Envelope> boundsOf =
        wall -> bounds.computeIfAbsent(wall, Shape::boundsOf);
    left.sort(Comparator.comparingDouble(wall -> -boundsOf.apply(wall).getMaxY()));
    List<List<Shape>> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      double rowBottom = boundsOf.apply(left.get(0)).getMinY();
      List<List<Shape>> row =
          left.stream()
              .filter(wall -> boundsOf.apply(wall).getMaxY() > rowBottom)
              .sorted(Comparator.comparingDouble(wall -> boundsOf.apply(wall).getMinX()))
              .toList();
      row.forEach(wall -> ordered.add(wall.stream().map(this::labelled).toList()));
      left.subList(0, row.size()).clear();
    }
    return ordered;
  }

  private Shape labelled(Shape shape) {
    StringJoiner words = labels.get(shape);
    return words == null ? shape : shape.labelled(words.toString());
  }

  void warn(Consumer<String> warnings) {
    recovery.warnings.forEach(warnings);
    int inferred =
        (int) walls.stream().flatMap(List::stream).filter(recovery.inferred::contains).count();
    if (inferred > 0) {
      warnings.accept(
          "Inferred "
              + Listing.count(inferred, "member")
              + " from lines that close no outline of their own. A gap as narrow as the stock reads as timber there, so check the picture.");
    }
    if (!apart.isEmpty()) {
      warnings.accept(
          "Left out outlines that belong to no wall: "
              + describe(apart.stream().map(Shape::origin))
              + ".");
    }
    Map<Boolean, List<Line>> lines =
        recovery.leftOver.stream().collect(Collectors.partitioningBy(this::isInWall));
    lines.forEach(
        (inWall, strays) -> {
          if (!strays.isEmpty()) {
            warnings.accept(
                "Left out lines "
                    + (inWall ? "inside a wall" : "outside the walls")
                    + " that outline no timber: "
                    + describe(strays.stream().map(line -> line.origin))
                    + ".");
          }
        });
  }

  private static String describe(Stream<Origin> origins) {
    Map<String, Set<String>> handlesByLayer = new TreeMap<>();
    origins.forEach(
        origin ->
            handlesByLayer
                .computeIfAbsent(origin.layer(), layer -> new LinkedHashSet<>())
                .add(origin.handle()));
    return handlesByLayer.entrySet().stream()
        .map(
            layer ->
                Listing.of(layer.getValue()) + " on layer " + Listing.all(List.of(layer.getKey())))
        .collect(Collectors.joining("; "));
  }
}
