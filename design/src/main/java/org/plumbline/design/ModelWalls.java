package org.plumbline.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Vector;

/** Finds the walls in a model: sets the sheathing aside, and draws each panel's elevation. */
final class ModelWalls {
  static final String SHEATHING = "of sheathing or other sheet material";

  private ModelWalls() {}

  static List<List<Shape>> in(
      Path file,
      List<Part> parts,
      Timber sizes,
      Omissions omissions,
      Effort effort,
      Consumer<String> warnings) {
    List<Part> timber = new ArrayList<>();
    for (Part part : parts) {
      if (sizes.isSheet(part)) {
        omissions.leftOut(part.origin, SHEATHING);
      } else if (sizes.isFastener(part)) {
        omissions.leftOut(part.origin, "too slight to be framing, such as a bolt or a dowel");
      } else {
        timber.add(part);
      }
    }
    Set<Part> unplaced = new LinkedHashSet<>(timber);
    List<List<Shape>> walls = new ArrayList<>();
    for (Panels.Panel panel : Panels.among(timber, effort)) {
      Transform view = viewOf(panel);
      List<Shape> shapes = new ArrayList<>();
      for (Part part : panel.parts()) {
        unplaced.remove(part);
        part.silhouette(view, effort)
            .ifPresentOrElse(
                shapes::add, () -> omissions.leftOut(part.origin, "with no single outline"));
      }
      if (!shapes.isEmpty()) {
        walls.add(shapes);
      }
    }
    unplaced.forEach(part -> omissions.leftOut(part.origin, "belonging to no flat panel"));
    if (walls.isEmpty()) {
      throw BadInput.in(
          file,
          "the model has no flat panel of three timber parts or more. Export the framing as separate parts, each in its place, and check the units."
              + omissions.warnings().stream()
                  .map(warning -> "\n  " + warning)
                  .collect(Collectors.joining()));
    }
    omissions.warnings().forEach(warnings);
    return walls;
  }

  /** An upright panel keeps its up. In any other, up is the way that most of its timber runs. */
  private static Transform viewOf(Panels.Panel panel) {
    Vector normal = panel.normal();
    Vector up =
        forwards(
            (panel.isUpright() ? Axes.Z : mainGrain(panel.parts())).across(normal).unit(),
            Axes.Z,
            Axes.Y,
            Axes.X);
    Vector right = forwards(up.cross(normal), Axes.X, Axes.Y, Axes.Z);
    return new Transform(right, up, right.cross(up), panel.parts().get(0).points.get(0));
  }

  private static Vector mainGrain(List<Part> parts) {
    Map<Vector, Double> lengthByGrain = new LinkedHashMap<>();
    for (Part part : parts) {
      Vector grain =
          lengthByGrain.keySet().stream()
              .filter(known -> Part.areParallel(known, part.grain()))
              .findFirst()
              .orElse(part.grain());
      // By the root, a few long plates do not outweigh many short studs.
      lengthByGrain.merge(grain, Math.sqrt(part.sizeM(0)), Double::sum);
    }
    return Collections.max(lengthByGrain.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** The direction or its opposite, whichever runs with the first axis that it is not square to. */
  private static Vector forwards(Vector direction, Vector... axes) {
    double along =
        Arrays.stream(axes)
            .mapToDouble(direction::dot)
            .filter(dot -> Math.abs(dot) > 0.02)
            .findFirst()
            .orElse(1);
    return along < 0 ? direction.times(-1) : direction;
  }
}
