package org.plumbline.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.plumbline.ontology.geometry.Vector;

/** Groups a model's parts into flat panels: upright ones first, and the largest of those first. */
final class Panels {
  /** Parts that lie in one plane, seen along its normal. */
  record Panel(Vector normal, List<Part> parts) {
    boolean isUpright() {
      return Math.abs(normal.z()) < IN_PLANE_SINE;
    }
  }

  private record Seen(Part part, Geometry hull) {}

  private static final int FEWEST_PARTS = 3;
  private static final double IN_PLANE_SINE = Math.sin(Math.toRadians(2));
  private static final double TOUCHING_M = 0.02;

  /** Joists make a panel with nothing to join them, as long as they are no further apart. */
  private static final double WIDEST_SPACING_M = 1.25;

  /** A part may be this many times as deep as its panel, as a post or a sole plate can be. */
  private static final double DEEPEST_SHARE = 2;

  private final Effort effort;
  private final Set<Part> free;
  private final List<Panel> panels = new ArrayList<>();

  private Panels(List<Part> parts, Effort effort) {
    this.effort = effort;
    free = new LinkedHashSet<>(parts);
  }

  /** The panels, in the order of their first parts in the file. A part is in one at most. */
  static List<Panel> among(List<Part> parts, Effort effort) {
    Panels found = new Panels(parts, effort);
    // The file's own groups come first, so that walls which touch in one plane stay apart.
    Map<String, List<Part>> byAssembly =
        parts.stream()
            .collect(
                Collectors.groupingBy(
                    part -> part.assembly, LinkedHashMap::new, Collectors.toList()));
    byAssembly.remove("");
    byAssembly.values().forEach(assembly -> found.take(assembly, found::frames));
    found.take(List.copyOf(found.free), found::frames);
    found.take(List.copyOf(found.free), found::rows);
    Map<Part, Integer> position = new HashMap<>();
    parts.forEach(part -> position.put(part, position.size()));
    return found.panels.stream()
        .sorted(Comparator.comparingInt(panel -> position.getOrDefault(panel.parts().get(0), 0)))
        .toList();
  }

  private void take(List<Part> parts, Function<Panel, List<Panel>> split) {
    PriorityQueue<Panel> best =
        new PriorityQueue<>(
            Comparator.comparing((Panel panel) -> !panel.isUpright())
                .thenComparingInt(panel -> -panel.parts().size()));
    List<Panel> candidates =
        slabs(parts).stream().flatMap(slab -> split.apply(slab).stream()).toList();
    Set<Part> inSomeWall = new HashSet<>();
    candidates.stream()
        .filter(Panel::isUpright)
        .forEach(panel -> inSomeWall.addAll(endJointed(panel)));
    for (Panel panel : candidates) {
      // A corner stud lies in the planes of two walls, and belongs to the one whose plate it is on.
      Set<Part> own = panel.isUpright() ? endJointed(panel) : inSomeWall;
      best.addAll(
          split.apply(
              new Panel(
                  panel.normal(),
                  panel.parts().stream()
                      .filter(part -> own.contains(part) || !inSomeWall.contains(part))
                      .toList())));
    }
    while (!best.isEmpty()) {
      Panel panel = best.remove();
      List<Part> left = panel.parts().stream().filter(free::contains).toList();
      if (left.size() == panel.parts().size()) {
        panels.add(panel);
        left.forEach(free::remove);
      } else {
        best.addAll(split.apply(new Panel(panel.normal(), left)));
      }
    }
  }

  /** The parts that have an end against another's side, and those others. */
  private Set<Part> endJointed(Panel panel) {
    Transform view = Transform.about(panel.normal());
    Nearby<Seen> seen = new Nearby<>(effort);
    for (Part part : panel.parts()) {
      Geometry hull = part.hull(view);
      seen.add(hull.getEnvelopeInternal(), new Seen(part, hull));
    }
    Set<Part> jointed = new HashSet<>();
    for (Part part : panel.parts()) {
      for (Vector end : part.ends()) {
        Geometry point =
            Shape.GEOMETRY.createPoint(new Coordinate(end.dot(view.x()), end.dot(view.y())));
        seen.within(TOUCHING_M, point.getEnvelopeInternal()).stream()
            .filter(
                other ->
                    !Part.areParallel(other.part().grain(), part.grain())
                        && other.hull().isWithinDistance(point, TOUCHING_M / 2))
            .forEach(other -> jointed.addAll(List.of(part, other.part())));
      }
    }
    return jointed;
  }

  /** For each side of each part, all the parts that lie in the slab behind that side. */
  private Set<Panel> slabs(List<Part> parts) {
    List<Vector> normals = new ArrayList<>();
    Map<Vector, List<Part>> seeds = new HashMap<>();
    for (Part part : parts) {
      for (Vector side : part.axes.subList(1, 3)) {
        effort.spend(normals.size());
        Vector normal =
            normals.stream()
                .filter(known -> Part.areParallel(known, side))
                .findFirst()
                .orElse(side);
        if (!seeds.containsKey(normal)) {
          normals.add(normal);
        }
        seeds.computeIfAbsent(normal, key -> new ArrayList<>()).add(part);
      }
    }
    Set<Panel> slabs = new LinkedHashSet<>();
    normals.forEach(
        normal -> addSlabs(normal, seeds.getOrDefault(normal, List.of()), parts, slabs));
    return slabs;
  }

  private void addSlabs(Vector normal, List<Part> seeds, List<Part> parts, Set<Panel> slabs) {
    effort.spend(20L * parts.size());
    List<Part> flat =
        parts.stream().filter(part -> Math.abs(part.grain().dot(normal)) < IN_PLANE_SINE).toList();
    List<Span> depths = flat.stream().map(part -> part.span(normal)).toList();
    Set<Span> tried = new HashSet<>();
    for (Part seed : seeds) {
      Span slab = seed.span(normal);
      if (tried.add(new Span(Math.rint(slab.from() * 1000), Math.rint(slab.to() * 1000)))) {
        effort.spend(flat.size());
        slabs.add(
            new Panel(
                normal,
                IntStream.range(0, flat.size())
                    .filter(i -> liesIn(depths.get(i), slab))
                    .mapToObj(flat::get)
                    .toList()));
      }
    }
  }

  private static boolean liesIn(Span depth, Span slab) {
    return depth.overlap(slab) > 0.6 * Math.min(depth.length(), slab.length())
        && depth.length() <= DEEPEST_SHARE * slab.length() + TOUCHING_M;
  }

  /** The groups that touch and run in more than one direction. */
  private List<Panel> frames(Panel slab) {
    return joined(slab, TOUCHING_M, (one, other) -> true).stream()
        .filter(
            panel ->
                panel.parts().stream()
                    .anyMatch(
                        part -> !Part.areParallel(part.grain(), panel.parts().get(0).grain())))
        .toList();
  }

  /** The groups that lie side by side. */
  private List<Panel> rows(Panel slab) {
    return joined(
        slab,
        WIDEST_SPACING_M,
        (one, other) ->
            Part.areParallel(one.grain(), other.grain())
                && one.span(one.grain()).overlap(other.span(one.grain()))
                    > Math.min(one.sizeM(0), other.sizeM(0)) / 2);
  }

  private List<Panel> joined(Panel slab, double reachM, BiPredicate<Part, Part> related) {
    if (slab.parts().size() < FEWEST_PARTS) {
      return List.of();
    }
    effort.spend(1000L * slab.parts().size());
    Transform view = Transform.about(slab.normal());
    List<Seen> seen = slab.parts().stream().map(part -> new Seen(part, part.hull(view))).toList();
    return Clusters.of(
            seen,
            each -> each.hull().getEnvelopeInternal(),
            reachM,
            (one, other) ->
                related.test(one.part(), other.part())
                    && one.hull().isWithinDistance(other.hull(), reachM),
            effort)
        .stream()
        .filter(group -> group.size() >= FEWEST_PARTS)
        .map(group -> new Panel(slab.normal(), group.stream().map(Seen::part).toList()))
        .toList();
  }
}
