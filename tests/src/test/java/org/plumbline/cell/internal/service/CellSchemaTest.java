package org.plumbline.cell.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

class CellSchemaTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(Schemas.cell().toString());
  private static final Pattern KEY_LIST =
      Pattern.compile("(?s)(?:\\.allowing|KEYS =\\s+List\\.of)\\((.*?)\\)");

  /** Keys whose readers work them out: the drivers' names. */
  private static final Set<String> COMPUTED = Set.of("ros2", "opcua");

  /** Keys of other things that the same readers read: relations, and a pattern for node ids. */
  private static final Set<String> ELSEWHERE = Set.of("pred", "args", "each");

  @Test
  void everyExampleFits() throws IOException {
    try (Stream<Path> files =
        Files.find(Path.of("../examples"), 2, (file, attributes) -> file.endsWith("cell.yaml"))) {
      List<Path> cells = files.toList();
      assertThat(cells).hasSizeGreaterThan(9);
      for (Path cell : cells) {
        assertThat(errors(Files.readString(cell))).as("%s", cell).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "desing: a.dxf",
        "robots: [{id: a}]",
        "robots: [{id: a, payload_kg: heavy}]",
        "simulation: {workers: lazy}",
        "stock_m: [1]"
      })
  void aMistakeDoesNot(String yaml) {
    assertThat(errors(yaml)).isNotEmpty();
  }

  @Test
  void itHasTheKeysThatTheReadersAllowAndNoOthers() throws IOException {
    Set<String> allowed = new TreeSet<>(COMPUTED);
    for (String module : List.of("cell", "robot")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        for (Path reader :
            files
                .filter(
                    file ->
                        file.getFileName()
                            .toString()
                            .matches(
                                "(\\w+Section|\\w+Settings|CellFile|SceneReader|Materials)\\.java"))
                .toList()) {
          KEY_LIST
              .matcher(Files.readString(reader))
              .results()
              .flatMap(list -> Pattern.compile("\"(\\w+)\"").matcher(list.group(1)).results())
              .forEach(key -> allowed.add(key.group(1)));
        }
      }
    }
    allowed.removeAll(ELSEWHERE);
    Set<String> described = new TreeSet<>();
    collectKeys(Schemas.cell(), described);
    assertThat(allowed.stream().filter(key -> !described.contains(key)))
        .as("missing from the schema")
        .isEmpty();
    assertThat(described.stream().filter(key -> !allowed.contains(key)))
        .as("read by nothing")
        .isEmpty();
  }

  private static void collectKeys(JsonNode schema, Set<String> keys) {
    schema.path("properties").fieldNames().forEachRemaining(keys::add);
    schema.forEach(child -> collectKeys(child, keys));
  }

  private static List<?> errors(String yaml) {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(10_000);
    return SCHEMA.validate(new ObjectMapper().<JsonNode>valueToTree(new Yaml(options).load(yaml)));
  }
}
