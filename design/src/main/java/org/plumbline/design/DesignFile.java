package org.plumbline.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Flaw;
import org.plumbline.ontology.design.Wall;
import org.plumbline.rules.Rules;

/**
 * The walls in a drawing or a model, in reading order, and what the reader had to warn of.
 *
 * @param flaws what the rules doubt about each wall's members, by the wall's id. Each is among the
 *     warnings too.
 * @param grounds why each wall's members are as they are, by the wall's id; worked out when asked
 *     for
 */
public record DesignFile(
    List<Wall> walls,
    List<String> warnings,
    Map<String, List<Flaw>> flaws,
    Map<String, Supplier<List<Grounds>>> grounds) {
  public DesignFile(List<Wall> walls, List<String> warnings, Map<String, List<Flaw>> flaws) {
    this(walls, warnings, flaws, new HashMap<>());
  }

  /**
   * Parses the file, recovers the outlines, and has the rules interpret them.
   *
   * @throws BadInput when the file is not a design of a wall that can be built
   */
  public static DesignFile read(Path file, DesignOptions options, Supplier<Rules> rules) {
    DesignFile design = new DesignFile(new ArrayList<>(), new ArrayList<>(), new HashMap<>());
    Effort effort = new Effort(file);
    List<List<Shape>> elevations =
        Elevations.in(file, options, rules, effort, design.warnings::add);
    if (elevations.size() > 1 && options.wall() == null && !options.corrections().isEmpty()) {
      throw BadInput.in(
          options.corrections().values().iterator().next().place(),
          "the design has "
              + elevations.size()
              + " walls. Say which one this corrects, as in 'wall: wall_1'.");
    }
    Rules engine = rules.get();
    for (List<Shape> shapes : elevations) {
      String id = "wall_" + (design.walls.size() + 1);
      Interpretation wall = Interpretation.of(file, shapes, engine, effort, design.warnings::add);
      boolean corrected = options.wall() == null || id.equals(options.wall());
      BuildOrder order =
          new BuildOrder(file, wall, options, corrected ? options.corrections() : Map.of(), engine);
      design.walls.add(
          new Wall(
              new Design(id, String.valueOf(file.getFileName())),
              order.members(),
              wall.openings()));
      design.flaws.put(id, order.flaws());
      design.grounds.put(id, order::grounds);
      design.warnOf(id, order.flaws());
    }
    return new DesignFile(
        List.copyOf(design.walls),
        List.copyOf(design.warnings),
        Map.copyOf(design.flaws),
        Map.copyOf(design.grounds));
  }

  private void warnOf(String wall, List<Flaw> found) {
    found.stream()
        .collect(
            Collectors.groupingBy(
                Flaw::problem,
                LinkedHashMap::new,
                Collectors.mapping(Flaw::member, Collectors.toList())))
        .forEach(
            (problem, members) ->
                warnings.add("In " + wall + ", " + Listing.of(members) + ": " + problem + "."));
  }
}
