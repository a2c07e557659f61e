package org.plumbline.robot.twin;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.plumbline.input.TextFile;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.scene.Entity;

/** The table of materials: the built-in one, with a site's changes. */
public final class Materials {
  private static final String UNKNOWN = "unknown";
  private static final String FILE = "materials.yaml";

  private final Map<String, Material> byName;

  private Materials(Map<String, Material> byName) {
    this.byName = byName;
  }

  public static Materials builtIn() {
    return new Materials(Map.of())
        .with(YamlValue.parse(Path.of(FILE), TextFile.resource(Materials.class, FILE)));
  }

  /**
   * With these rows added. A number that a row leaves out stays as it was, or is that of {@code
   * unknown}.
   */
  public Materials with(YamlValue rows) {
    Map<String, Material> all = new TreeMap<>(byName);
    rows.entries()
        .forEach(
            (name, row) -> {
              row.allowing("density_kg_m3", "friction", "restitution");
              Material before =
                  byName.getOrDefault(
                      name, byName.getOrDefault(UNKNOWN, new Material(name, 0, 0, 0)));
              all.put(
                  name,
                  new Material(
                      name,
                      row.get("density_kg_m3")
                          .map(value -> value.between(1, 25_000))
                          .orElse(before.densityKgM3()),
                      row.get("friction")
                          .map(value -> value.between(0, 2))
                          .orElse(before.friction()),
                      row.get("restitution")
                          .map(value -> value.between(0, 0.95))
                          .orElse(before.restitution())));
            });
    return new Materials(all);
  }

  public List<String> names() {
    return List.copyOf(byName.keySet());
  }

  public Optional<Material> named(String name) {
    return Optional.ofNullable(byName.get(name.strip().toLowerCase(Locale.ROOT)));
  }

  /** The one that an entity's {@code material} names, or else its attribute of that name. */
  public Optional<Material> statedFor(Entity entity) {
    Stream<String> attributes =
        entity.attributeValues().entrySet().stream()
            .filter(each -> each.getKey().equalsIgnoreCase("material"))
            .map(Map.Entry::getValue);
    return Stream.concat(Stream.ofNullable(entity.material()), attributes)
        .flatMap(name -> named(name).stream())
        .findFirst();
  }

  /** The stated one, or else the row {@code unknown}. */
  public Material of(Entity entity) {
    return statedFor(entity).orElse(requireNonNull(byName.get(UNKNOWN)));
  }
}
