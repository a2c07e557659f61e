package org.plumbline.cell.internal.config;

import static org.plumbline.cell.internal.config.Keys.number;
import static org.plumbline.design.DesignOptions.LEAST_DEPTH_M;
import static org.plumbline.design.DesignOptions.MOST_DEPTH_M;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.plumbline.design.DesignFile;
import org.plumbline.design.DesignOptions;
import org.plumbline.design.Grounds;
import org.plumbline.design.LengthUnit;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.rules.Rules;

/** Reads the keys of a cell file that say what is to be built. */
public final class DesignSection {
  static final List<String> KEYS =
      List.of(
          "design",
          "wall",
          "units",
          "layers",
          "stock_depth_m",
          "density_kg_m3",
          "tool_by_role",
          "members");

  public static final double LEAST_DENSITY_KG_M3 = 50;
  public static final double MOST_DENSITY_KG_M3 = 10_000;

  private final YamlValue root;
  private final Supplier<Path> drawing;

  DesignSection(YamlValue root, Supplier<Path> drawing) {
    this.root = root;
    this.drawing = drawing;
  }

  public DesignOptions options() {
    DesignOptions usual = DesignOptions.DEFAULT;
    Map<String, String> tools = new LinkedHashMap<>();
    root.get("tool_by_role").entries().forEach((role, tool) -> tools.put(role, tool.word()));
    Map<String, DesignOptions.Correction> corrections = new LinkedHashMap<>();
    root.get("members").entries().forEach((id, entry) -> corrections.put(id, correction(entry)));
    return new DesignOptions(
        number(root, "stock_depth_m", LEAST_DEPTH_M, MOST_DEPTH_M, usual.stockDepthM()),
        number(root, "density_kg_m3", LEAST_DENSITY_KG_M3, MOST_DENSITY_KG_M3, usual.densityKgM3()),
        tools,
        root.get("units").map(units -> units.choice(LengthUnit.class)).orElse(null),
        root.get("layers").items().stream().map(YamlValue::text).toList(),
        root.get("wall").map(YamlValue::word).orElse(null),
        corrections);
  }

  private static DesignOptions.Correction correction(YamlValue entry) {
    entry.allowing("role", "mass_kg", "prerequisites");
    return new DesignOptions.Correction(
        entry.place(),
        entry.get("role").map(YamlValue::word).orElse(null),
        entry.get("mass_kg").map(mass -> mass.between(0.001, 100_000)).orElse(null),
        entry
            .get("prerequisites")
            .map(ids -> ids.items().stream().map(YamlValue::word).toList())
            .orElse(null));
  }

  public DesignFile read(DesignOptions options, Supplier<Rules> rules) {
    DesignFile design = DesignFile.read(drawing.get(), options, rules);
    if (root.get("wall").isGiven()) {
      root.get("wall").oneOf(ids(design));
    }
    return design;
  }

  public static List<String> ids(DesignFile design) {
    return design.walls().stream().map(wall -> wall.design().id()).toList();
  }

  /** A wall, and why its members are as they are. */
  record Designed(Wall wall, Supplier<List<Grounds>> grounds) {}

  /** The one wall that the cell is to build. */
  Designed wall(Rules rules, Consumer<String> warnings) {
    DesignFile design = read(options(), () -> rules);
    design.warnings().forEach(warnings);
    List<String> ids = ids(design);
    if (ids.size() > 1 && !root.get("wall").isGiven()) {
      throw BadInput.in(
          drawing.get(),
          "the drawing has %s walls. Choose one in a cell file, as in 'wall: %s'."
              .formatted(ids.size(), ids.get(0)));
    }
    Wall wall = design.walls().get(root.get("wall").map(id -> ids.indexOf(id.word())).orElse(0));
    Set<String> roles = wall.members().stream().map(Member::role).collect(Collectors.toSet());
    for (String role : root.get("tool_by_role").entries().keySet()) {
      if (!roles.contains(role)) {
        String hint = Spelling.suggest(role, roles);
        warnings.accept("tool_by_role names '" + role + "', and no member has that role. " + hint);
      }
    }
    return new Designed(wall, design.grounds().getOrDefault(wall.design().id(), List::of));
  }
}
