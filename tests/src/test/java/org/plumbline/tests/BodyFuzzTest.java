package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.RenderedWall;
import org.plumbline.kb.BuiltInQuery;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.sim.Renderer;

/**
 * Spoils a valid body for each route that the OpenAPI document gives one. {@code -Dbodies=N} sends
 * N to each, and {@code -Dfuzz.seed=N} sends others.
 */
class BodyFuzzTest {
  private static final int BODIES = Integer.getInteger("bodies", 12);
  private static final long SEED = Long.getLong("fuzz.seed", 1);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<String, String> IDS = Map.of("commands", "c1", "robots", "right");
  private static final String REGIONS =
      "[{\"label\": \"cup\", \"confidence\": 0.9, \"box_px\": [10, 10, 90, 60]}, {\"mask\": \"mask\"}]";
  private static final String LENS =
      "K: [100, 0, 106, 0, 100, 60, 0, 0, 1]\nD: [0.1, 0, 0, 0, 0]\nwidth: 212\nheight: 120\n";
  private static final List<String> FRAME_FIELDS =
      List.of("distortion", "width", "roi", "binning_x", "depth_camera", "K", "mask", "box_px");

  @TempDir Path folder;
  private final Map<String, byte[]> frame = new LinkedHashMap<>();
  private byte[] jpeg;
  private JsonNode document;

  @Test
  void eachSpoiltBodyIsTakenOrCleanlyRefused() throws Exception {
    photograph();
    Files.writeString(
        Files.createDirectory(folder.resolve("knowledge")).resolve("Moisture.csv"),
        "member,percent\nstud_2,12\n");
    List<String> faults = new ArrayList<>();
    try (SmallCell cell = new SmallCell(folder)) {
      document = cell.client.get("/openapi.json");
      int routes = 0;
      for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
        for (JsonNode operation : path.getValue()) {
          for (Map.Entry<String, JsonNode> media :
              operation.at("/requestBody/content").properties()) {
            routes++;
            fuzz(
                cell,
                path.getKey().replace("{type}", "Moisture"),
                media.getKey(),
                media.getValue().path("schema"),
                faults);
          }
        }
      }
      refusesKnownHardFrames(cell);
      assertThat(routes).isGreaterThanOrEqualTo(15);
      assertThat(faults).as(cell::log).isEmpty();
      assertThat(cell.log()).doesNotContain("Error:");
    }
  }

  /** Chance would seldom find these. */
  private void refusesKnownHardFrames(SmallCell cell) throws IOException {
    ByteArrayOutputStream blank = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(4096, 4096, BufferedImage.TYPE_BYTE_BINARY), "png", blank);
    String boxes = "[" + "{\"box_px\": [0, 0, 212, 120]},".repeat(199) + "{\"mask\": \"mask\"}]";
    String wideDepth =
        "{fx: 1e5, fy: 1e5, cx: 106, cy: 60, depth_camera: {fx: 9, fy: 9, cx: 106, cy: 60,"
            + " color_from_depth: [1,0,0,0, 0,1,0,0, 0,0,1,1e9, 0,0,0,1]}}";
    refused(cell, "color", blank.toByteArray(), "too large for this heap");
    refused(cell, "color", new byte[20 << 20], "over the limit of 17 MB");
    refused(cell, "regions", boxes.getBytes(UTF_8), "too many pixels");
    refused(cell, "regions", ("[" + "{},".repeat(600_000) + "{}]").getBytes(UTF_8), "too long");
    refused(cell, "camera", ("[[" + "[],".repeat(600_000) + "0]]").getBytes(UTF_8), "too long");
    refused(cell, "camera", "&a [[*a]]".getBytes(UTF_8), "Check that it is the right file");
    refused(cell, "camera", "K: !!binary [1]".getBytes(UTF_8), "neither JSON nor YAML");
    refused(cell, "camera", wideDepth.getBytes(UTF_8), "ten times as wide");
  }

  private void refused(SmallCell cell, String field, byte[] content, String problem) {
    Map<String, byte[]> parts = new LinkedHashMap<>(frame);
    parts.put(field, content);
    String type = "multipart/form-data; boundary=cut";
    assertThat(cell.post("/api/v1/frames", type, form(parts), true).join().body())
        .contains(problem);
  }

  private void fuzz(
      SmallCell cell, String template, String mediaType, JsonNode schema, List<String> faults)
      throws IOException {
    Matcher kind = Pattern.compile("(\\w+)/\\{id}").matcher(template);
    String path =
        kind.find() ? template.replace("{id}", IDS.getOrDefault(kind.group(1), "a")) : template;
    Map<Integer, Integer> statuses = new TreeMap<>();
    for (int i = 0; i < BODIES; i++) {
      Mutations spoil =
          new Mutations(new SplittableRandom(Objects.hash(SEED, path) * 1_000_003L + i));
      byte[] body = body(mediaType, schema, spoil);
      String name = "%s %s, body %d of seed %d".formatted(path, mediaType, i, SEED);
      String type = mediaType.startsWith("multipart") ? mediaType + "; boundary=cut" : mediaType;
      HttpResponse<String> answer =
          cell.post(path, type, body, spoil.random().nextBoolean())
              .exceptionally(
                  lost -> {
                    throw new AssertionError(
                        name + " got no answer.\n" + faults + cell.log(), lost);
                  })
              .join();
      statuses.merge(answer.statusCode(), 1, Integer::sum);
      if (!isClean(path, answer)) {
        String start = new String(body, 0, Math.min(body.length, 400), ISO_8859_1);
        faults.add(name + ": " + answer.body() + " for " + start);
      }
    }
    if (System.getProperty("bodies") != null) {
      System.out.println(path + " " + mediaType + " " + statuses);
    }
  }

  /** Only a query may be stopped. Elsewhere a 503 means that the body paused the cell. */
  private static boolean isClean(String path, HttpResponse<String> answer) throws IOException {
    int status = answer.statusCode();
    return status < 300
        || ((status < 500 || (status == 503 && path.equals("/sparql")))
            && !JSON.readTree(answer.body()).path("detail").asText().isBlank());
  }

  private byte[] body(String mediaType, JsonNode schema, Mutations spoil) throws IOException {
    boolean isBlind = spoil.random().nextInt(5) == 0;
    String query = spoil.oneOf(BuiltInQuery.ALL).text();
    return switch (mediaType) {
      case "application/json" -> {
        JsonNode examples = resolved(schema).path("examples");
        assertThat(examples).as("the examples of %s", schema).isNotEmpty();
        JsonNode valid = spoil.oneOf(examples.valueStream().toList());
        Set<String> fields = new LinkedHashSet<>(List.of("unknown"));
        collectFields(schema, fields, new LinkedHashSet<>());
        yield isBlind
            ? spoil.bytes(valid.toString().getBytes(UTF_8))
            : spoil.json(valid, List.copyOf(fields));
      }
      case "application/sparql-query" ->
          isBlind ? spoil.bytes(query.getBytes(UTF_8)) : spoil.words(query);
      case "application/x-www-form-urlencoded" ->
          isBlind
              ? spoil.bytes(("query=" + URLEncoder.encode(query, UTF_8)).getBytes(UTF_8))
              : spoil.words(
                  "query=SELECT * { ?m a pl:Member } &default-graph-uri= urn:a &named-graph-uri= urn:b &");
      case "multipart/form-data" -> isBlind ? spoil.bytes(form(frame)) : form(spoiltFrame(spoil));
      default -> throw new AssertionError("Teach this test to spoil " + mediaType);
    };
  }

  private Map<String, byte[]> spoiltFrame(Mutations spoil) throws IOException {
    Map<String, byte[]> parts = new LinkedHashMap<>(frame);
    String image = spoil.oneOf(List.of("color", "depth", "mask"));
    String text = spoil.oneOf(List.of("camera", "regions"));
    String any = spoil.oneOf(List.copyOf(frame.keySet()));
    switch (spoil.random().nextInt(9)) {
      case 0 -> parts.put(image, spoil.png(frame.get(image)));
      case 1 -> parts.put(image, spoil.bytes(jpeg));
      case 2 -> parts.put(any, spoil.bytes(frame.get(any)));
      case 3 ->
          parts.put(
              spoil.oneOf(List.of(any, "taken_at")), spoil.oneOf(List.copyOf(frame.values())));
      case 4 -> {
        JsonNode pose = JSON.readTree(frame.get("camera")).path("wall_from_camera");
        parts.put("camera", spoil.words(LENS + "wall_from_camera: " + pose));
      }
      default -> parts.put(text, spoil.json(JSON.readTree(frame.get(text)), FRAME_FIELDS));
    }
    return parts;
  }

  private void photograph() throws IOException {
    Intrinsics camera = Renderer.wideAngle(212, 120);
    Renderer renderer =
        new Renderer(
            camera,
            Renderer.overhead(Studio.WALL, camera),
            Renderer.PLYWOOD,
            0.0008,
            0.02,
            new SplittableRandom(1));
    RenderedWall.write(renderer.photograph(Studio.wallWithout().props), folder, "frame");
    frame.put("color", Files.readAllBytes(folder.resolve("frame.color.png")));
    frame.put("depth", Files.readAllBytes(folder.resolve("frame.depth.png")));
    frame.put("camera", Files.readAllBytes(folder.resolve("frame.camera.json")));
    frame.put("regions", REGIONS.getBytes(UTF_8));
    frame.put("mask", frame.get("depth"));
    BufferedImage colour = ImageIO.read(folder.resolve("frame.color.png").toFile());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(colour, "jpeg", out);
    jpeg = out.toByteArray();
  }

  private static byte[] form(Map<String, byte[]> parts) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    String head =
        "--cut\r\nContent-Disposition: form-data; name=\"%1$s\"; filename=\"%1$s\"\r\n\r\n";
    parts.forEach(
        (name, bytes) -> {
          body.writeBytes(head.formatted(name).getBytes(UTF_8));
          body.writeBytes(bytes);
          body.writeBytes("\r\n".getBytes(UTF_8));
        });
    body.writeBytes("--cut--\r\n".getBytes(UTF_8));
    return body.toByteArray();
  }

  /** The names that the schema allows anywhere, of which its example has only a few. */
  private void collectFields(JsonNode schema, Set<String> fields, Set<JsonNode> visited) {
    JsonNode node = resolved(schema);
    if (visited.add(node)) {
      node.path("properties").fieldNames().forEachRemaining(fields::add);
      node.forEach(child -> collectFields(child, fields, visited));
    }
  }

  private JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
  }
}
