package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.tests.Polling.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.plumbline.bench.LoopbackProvider;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.sim.Prop;
import org.plumbline.vision.model.Provider;

/** Posted frames to entities, a map, and what a planning model sees. */
class ObjectCameraTest extends CameraCell {

  @Test
  void aThingWithNoMeshIsGraspedOnOneFittedToItsPoints() throws Exception {
    String robot = "robots: [{id: a, payload_kg: 3, gripper_width_m: 0.08, driver: http}]\n";
    Path file =
        Files.writeString(
            folder.resolve("cell.yaml"),
            robot
                + "zones: [{id: bench, min_m: [0, 0, -0.1], max_m: [1, 0.6, 1]}]\ntwin: {}\n"
                + POSTED);
    cell = new LiveCell(file, folder.resolve("data"));
    post(Studio.bench());
    post(Studio.bench());
    cell.client.post(
        "/tasks",
        Map.of(
            "goals",
            List.of("Holding(" + cell.client.get("/entities").at("/0/id").asText() + ")")));
    ChildJvm.await("the pick", () -> cell.command("a").has("skill"));
    assertThat(cell.command("a").path("grip_width_m").asDouble()).isBetween(0.055, 0.07);
    assertThat(
            cell.client.select("SELECT ?mesh { ?pose pl:model ?mesh }").findValuesAsText("value"))
        .containsExactly("fitted to its points");
  }

  @Test
  void framesBecomeEntitiesAndAMapWithoutThemThatOutlivesARestart() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("cell.yaml"),
            "robots: [{id: a, payload_kg: 3, driver: http}]\nzones: [{id: bench, min_m: [0, 0, -0.1], max_m: [1, 1, 1]}]\n"
                + POSTED);
    cell = new LiveCell(file, folder.resolve("data"));
    post(Studio.bench());
    String entity =
        new ObjectMapper().readTree(post(Studio.bench()).body()).at("/objects/0/entity").asText();
    assertThat(cell.client.get("/entities")).as("the green block is in no zone").hasSize(2);
    assertThat(
            cell.client
                .send("GET", "/api/v1/entities/" + entity + "/geometry", null, Map.of())
                .body())
        .startsWith("ply");
    JsonNode map = cell.client.get("/map");
    assertThat(
            map.path("centers_m")
                .valueStream()
                .filter(at -> at.get(2).asDouble() > 0.04)
                .map(at -> at.get(1).asDouble()))
        .as("only the green block stands above the table")
        .isNotEmpty()
        .filteredOn(y -> y < 1.5)
        .isEmpty();
    cell.close();
    assertThat(Cli.run("backup", "--data", folder.resolve("data"), folder.resolve("copy")).exit())
        .isZero();
    cell = new LiveCell(file, folder.resolve("copy"));
    assertThat(cell.client.get("/map")).isEqualTo(map);
    for (String kept :
        cell.client.select("SELECT ?f { ?a pl:file ?f }").findValuesAsText("value")) {
      assertThat(folder.resolve("copy").resolve(kept)).exists();
    }
  }

  @Test
  void thePlanningModelIsShownTheLatestFrame() throws Exception {
    try (LoopbackProvider model =
        new LoopbackProvider(
            Provider.ANTHROPIC,
            asked -> LoopbackProvider.Served.text("{\"impossible\": \"No.\"}"))) {
      Path file =
          Files.writeString(
              folder.resolve("cell.yaml"),
              "robots: [{id: a, payload_kg: 3, driver: http}]\nzones: [{id: bench, min_m: [0, 0, -0.1], max_m: [1, 1, 1]}]\n"
                  + model.cellFileKey()
                  + POSTED);
      cell = new LiveCell(file, folder.resolve("data"));
      RgbdFrame frame = Studio.bench();
      post(frame);
      post(frame);
      cell.client.post("/tasks", Map.of("instruction", "Tidy up"));
      await(() -> !model.asked().isEmpty());

      BufferedImage shown =
          ImageIO.read(new ByteArrayInputStream(model.asked().get(0).images().get(0)));
      BufferedImage posted = ImageIO.read(folder.resolve("posted.color.png").toFile());
      int width = posted.getWidth();
      long marked =
          IntStream.range(0, width * posted.getHeight())
              .filter(
                  at ->
                      shown.getRGB(at % width, at / width) != posted.getRGB(at % width, at / width))
              .count();
      assertThat(marked).as("only the two ids are drawn over it").isBetween(500L, 5_000L);
      assertThat(model.asked().get(0).user()).contains("image_age_s");
    }
  }

  @Test
  void theMapLeavesOutMembersAndPeople() throws Exception {
    serve("camera: {source: http, late_s: 600, sees: [wall, map], voxel_m: 0.04}\n");
    Prop crate =
        new Prop(
            new Prism(Outline.box(new Point(-1.2, 1), new Point(-0.8, 1.4)), 0, 0.3), 0x303030);
    post(
        Studio.wallWithout()
            .with(Prop.person(new Point(2, 1.5)))
            .with(List.of(crate))
            .photograph());
    List<Double> raised =
        cell.client
            .get("/map")
            .path("centers_m")
            .valueStream()
            .filter(at -> at.get(2).asDouble() > 0.1)
            .map(at -> at.get(0).asDouble())
            .toList();
    assertThat(raised.stream().filter(x -> x < -0.7).count())
        .as("the crate, against strays")
        .isGreaterThan(100)
        .isGreaterThan(raised.size() * 4L / 5);
  }

  @Test
  void aZoneThatARobotEntersIsLookedAt() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("cell.yaml"),
"""
robots: [{id: a, payload_kg: 3, driver: http, zone: near}]
zones:
  - {id: near, min_m: [0, 0, -0.1], max_m: [1, 1, 1]}
  - {id: far, min_m: [0, 1, -0.1], max_m: [1, 3, 1]}
"""
                + POSTED);
    cell = new LiveCell(file, folder.resolve("data"));
    post(Studio.bench());
    Map<String, Object> ert =
        Map.of(
            "action_proposal",
            "Move(far)",
            "world_belief",
            List.of(),
            "causal_assumption",
            "",
            "confidence",
            1,
            "fallback",
            "");
    JsonNode verdict = cell.client.post("/proposals", Map.of("robot", "a", "ert", ert));
    assertThat(verdict.path("accepted").asBoolean()).as("%s", verdict).isTrue();
    cell.obey("a");
    assertThat(camera().at("/looks/zone_entered").asInt()).isOne();
  }
}
