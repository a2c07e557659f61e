package org.plumbline.cell.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.Client;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.control.ControlThread;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Names;

/**
 * Holds the document to the routes: their paths, their rights, and what they really take and
 * answer.
 */
class OpenApiTest {
  private record Operation(String method, String path, JsonNode spec) {}

  private static final ObjectNode DOCUMENT = Schemas.openApi();

  /** The id for each kind of path. */
  private static final Map<String, String> IDS =
      Map.of(
          "dashboard",
          "main.js",
          "robots",
          "left",
          "members",
          "stud_1",
          "why",
          "bottom_plate_1",
          "commands",
          "c1",
          "entities",
          "a",
          "queries",
          "installed-by",
          "tasks",
          "t1",
          "operations",
          "check:bottom_plate_1",
          "Moisture",
          "m1");

  /**
   * They need a model, a camera's frame or a site's rule, which other tests supply. Here they must
   * refuse as documented.
   */
  private static final Set<String> REFUSED =
      Set.of("ask", "frame", "overlay", "pick", "geometry", "signOff");

  @TempDir Path folder;

  @Test
  void itListsEachRouteWithItsRightsAndDescribesWhatItAnswers() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("cell.yaml"),
            """
        design: '%s'
        robots: [{id: left, payload_kg: 11, driver: http}, {id: right, payload_kg: 11, driver: http}]
        zones: [{id: A, min_m: [0, 0, 0], max_m: [1, 1, 1]}]
        objects: [{id: a, label: block, center_m: [0.5, 0.5, 0.025], size_m: [0.05, 0.05, 0.05]}]
        camera: {source: http, sees: [objects, map]}
        knowledge: knowledge
        """
                .formatted(Path.of("../examples/01-gable-wall/wall.dxf").toAbsolutePath()));
    Files.writeString(
        Files.createDirectory(folder.resolve("knowledge")).resolve("Moisture.csv"),
        "member,percent\nstud_2,12\n");
    CellFile cell = new CellFile(file);
    KnowledgeBase knowledge = KnowledgeBase.inMemory();
    ControlThread loop = new ControlThread(cell.cell(warning -> {}), knowledge, Instant.now(), 1);
    try (Service service = new Service(loop, knowledge, cell, null, warning -> {}, error -> {})) {
      Client client =
          new Client(service.start(cell.access(null), 0, Optional.empty()).orElseThrow());
      new Thread(() -> loop.runUntil(() -> false)).start();

      assertThat(
              operations().stream()
                  .map(
                      each ->
                          signature(
                              each.method(),
                              each.path(),
                              each.spec().findValues("token").stream()
                                  .map(rights -> rights.get(0).asText()))))
          .containsExactlyInAnyOrderElementsOf(
              service.routes(cell.access(null)).stream()
                  .map(
                      route ->
                          signature(
                              route.method(),
                              route.template(),
                              route.rights().stream().map(Names::of)))
                  .toList());

      // The second round reads what the first one wrote.
      operations().forEach(operation -> call(operation, client));
      operations().stream()
          .filter(operation -> operation.method().equals("GET"))
          .forEach(operation -> call(operation, client));
    } finally {
      loop.stop();
    }
  }

  private static void call(Operation operation, Client client) {
    String name = operation.spec().path("operationId").asText();
    if (operation.spec().at("/responses/200/content").has("text/event-stream")) {
      return;
    }
    Map.Entry<String, JsonNode> content =
        operation.spec().at("/requestBody/content").properties().stream().findFirst().orElse(null);
    String body =
        content == null
            ? (operation.method().equals("POST") ? "" : null)
            : example(content.getValue());
    Client.Response response =
        client.send(
            operation.method(),
            target(operation),
            body,
            content == null ? Map.of() : Map.of("Content-Type", content.getKey()));
    assertThat(response.status() >= 400)
        .as("%s: %s", name, response)
        .isEqualTo(REFUSED.contains(name));
    JsonNode promised =
        resolved(
            operation
                .spec()
                .path("responses")
                .path(response.status() >= 400 ? "default" : String.valueOf(response.status())));
    assertThat(promised.isMissingNode()).as("%s answers %d", name, response.status()).isFalse();
    if (response.status() != 204) {
      JsonNode media = promised.path("content").path(response.mediaType().replaceFirst(";.*", ""));
      assertThat(media.isMissingNode()).as("%s answers %s", name, response.mediaType()).isFalse();
      if (media.has("schema")) {
        assertThat(errors(media.get("schema"), response.json())).as(name).isEmpty();
      }
    }
  }

  private static String target(Operation operation) {
    String typed = operation.path().replace("{type}", "Moisture");
    Matcher kind = Pattern.compile("(\\w+)/\\{id}").matcher(typed);
    String path = kind.find() ? typed.replace("{id}", IDS.get(kind.group(1))) : typed;
    return path
        + operation
            .spec()
            .path("parameters")
            .valueStream()
            .filter(parameter -> parameter.has("example"))
            .map(
                parameter ->
                    "?"
                        + parameter.path("name").asText()
                        + "="
                        + URLEncoder.encode(parameter.path("example").asText(), UTF_8))
            .findFirst()
            .orElse("");
  }

  private static String example(JsonNode media) {
    JsonNode example = resolved(media.path("schema")).at("/examples/0");
    if (example.isMissingNode()) {
      return media.path("example").asText();
    }
    assertThat(errors(media.get("schema"), example)).isEmpty();
    return example.toString();
  }

  /**
   * Clients are told that answers may gain fields. Here, one that the document lacks is an error.
   */
  private static List<?> errors(JsonNode schema, JsonNode value) {
    ObjectNode closed =
        schema.<ObjectNode>deepCopy().set("components", DOCUMENT.get("components").deepCopy());
    closed
        .at("/components/schemas")
        .forEach(
            each -> {
              if (each.has("properties")) {
                ((ObjectNode) each).put("additionalProperties", false);
              }
            });
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(closed)
        .validate(value);
  }

  private static JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? DOCUMENT.at(node.get("$ref").asText().substring(1)) : node;
  }

  private static String signature(String method, String path, Stream<String> rights) {
    return method + " " + path + " " + rights.sorted().toList();
  }

  private static List<Operation> operations() {
    return DOCUMENT
        .get("paths")
        .propertyStream()
        .flatMap(
            path ->
                path.getValue()
                    .propertyStream()
                    .filter(entry -> entry.getValue().has("operationId"))
                    .map(
                        entry ->
                            new Operation(
                                entry.getKey().toUpperCase(Locale.ROOT),
                                path.getKey(),
                                entry.getValue())))
        .toList();
  }
}
