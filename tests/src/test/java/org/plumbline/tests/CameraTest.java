package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.bench.LoopbackProvider;
import org.plumbline.bench.RenderedWall;
import org.plumbline.bench.Walls;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.sim.Prop;
import org.plumbline.vision.model.Provider;

/** A cell with its own camera, from outside. */
class CameraTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private static final String POSTED = "camera: {source: http, late_s: 600}\n";

  @TempDir Path folder;
  private LiveCell cell;

  @AfterEach
  void stop() {
    if (cell != null) {
      cell.close();
    }
  }

  @Test
  void aWallIsBuiltFromRenderedFramesAloneAndOneSeedGivesOneHistory() throws IOException {
    Files.writeString(folder.resolve("wall.dxf"), Walls.drawing(3, 5));
    Path file =
        Files.writeString(
            folder.resolve("cell.yaml"),
            "design: wall.dxf\ncamera: {}\nsimulation: {workers: adversarial, interventions: 2, fault_rate: 0.1}\n");
    JsonNode run = Cli.run("run", file, "--json", "--data", folder.resolve("data")).json();
    assertThat(run.path("complete").asBoolean()).as("%s", run).isTrue();
    assertThat(run.path("human_events"))
        .hasSize(run.at("/simulator/interventions").asInt())
        .isNotEmpty();
    JsonNode sources =
        Cli.run(
                "query",
                "--data",
                folder.resolve("data"),
                "SELECT DISTINCT ?s { ?o a pl:Observation ; pl:source ?s }",
                "--json")
            .json();
    assertThat(sources.findValuesAsText("value")).containsExactly("camera frame");
    Cli replay = Cli.run("rules", "replay", file, "--data", folder.resolve("data"));
    assertThat(replay.exit()).as(replay.out() + replay.err()).isZero();
    assertThat(Cli.run("run", file, "--json").json().path("makespan_s"))
        .isEqualTo(run.path("makespan_s"));
  }

  @Test
  void theSimulatorCatchesACommandThatAWrongBeliefLedTo() throws IOException {
    Files.writeString(folder.resolve("wall.dxf"), Walls.drawing(3, 5));
    Files.writeString(
        Files.createDirectory(folder.resolve("rules")).resolve("phantom.drl"),
"""
rule "The bottom plate is always seen"
when
    PlaceReading( member == "bottom_plate_1", $m : member )
then
    insert( new Sighting( $m, Presence.PRESENT, 1 ) );
end
""");
    Path file =
        Files.writeString(
            folder.resolve("cell.yaml"), "design: wall.dxf\nrules: rules\ncamera: {}\n");
    Cli run = Cli.run("run", file, "--json");
    assertThat(run.exit()).isOne();
    assertThat(run.json().at("/simulator/unsafe_commands/0").asText())
        .contains("a support is missing");
  }

  @Test
  void aRuleThatThrowsOnAFramePausesTheCell() throws IOException {
    Files.writeString(folder.resolve("wall.dxf"), Walls.drawing(3, 5));
    Files.writeString(
        Files.createDirectory(folder.resolve("rules")).resolve("site.drl"),
        "rule \"Trap\" when PlaceReading( $m : member ) then Integer.parseInt( $m ); end");
    Cli run =
        Cli.run(
            "run",
            Files.writeString(
                folder.resolve("cell.yaml"), "design: wall.dxf\nrules: rules\ncamera: {}\n"));
    assertThat(run.exit()).isOne();
    assertThat(run.out())
        .contains("The job is paused: the rule \"Trap\" (rules/site.drl:1) failed");
  }

  @Test
  void aRobotLooksBeforeItPicksAndAfterItFails() throws Exception {
    serve(POSTED);
    cell.obey("a");
    assertThat(cell.client.send("GET", "/api/v1/robots/a/command", null, Map.of()).status())
        .isEqualTo(204);
    assertThat(camera().path("wanted").isTextual()).isTrue();
    post(new Studio().photograph());
    JsonNode pick = cell.command("a");
    assertThat(pick.path("skill").asText()).isEqualTo("pick");
    Instant beforeTheSlip = Instant.now().minusMillis(5);
    cell.answer(pick, "failed", null);
    assertThat(camera().at("/looks/after_failure").asInt()).isOne();
    post(new Studio().photograph(), Map.of("taken_at", beforeTheSlip.toString().getBytes(UTF_8)));
    assertThat(cell.client.get("/status").path("waiting_for").toString())
        .as("a frame from before will not do")
        .contains("a needs evidence");
    post(new Studio().photograph());
    assertThat(cell.command("a").path("skill").asText()).isEqualTo("pick");
  }

  @Test
  void aMisplacedMemberAndABumpHoldTheWorkUntilTheyAreMended() throws Exception {
    serve(POSTED);
    post(Studio.wallWithout("stud_2").withMember("stud_2", 0.08, 0).photograph());
    assertThat(
            cell.client
                .select("SELECT ?id { ?m a pl:Misplacement ; pl:id ?id }")
                .findValuesAsText("value"))
        .containsExactly("stud_2");
    assertThat(cell.client.get("/assembly").path("complete").asBoolean()).isFalse();
    RgbdFrame whole = Studio.wallWithout().photograph();
    post(whole);
    assertThat(cell.client.get("/assembly").path("complete").asBoolean()).isTrue();

    // Further than members are looked for, so only the beliefs can show it.
    post(whole.seenFrom(Studio.POSE.compose(Pose.at(new Vector(0.2, 0.2, 0)))));
    assertThat(camera().path("bumped").asText()).contains("gone from their places");
    assertThat(cell.client.get("/assembly").path("installed")).hasSize(27);
    post(Studio.wallWithout("stud_2").photograph());
    assertThat(camera().path("bumped").isNull()).isTrue();
    assertThat(Studio.texts(cell.client.get("/assembly").path("uninstalled")))
        .containsExactly("stud_2");
    assertThat(cell.client.send("GET", "/api/v1/camera/overlay", null, Map.of()).mediaType())
        .isEqualTo("image/png");
  }

  @Test
  void badAndLateFramesAreRefusedAndCountedAndChangeNothing() throws Exception {
    serve(POSTED);
    RgbdFrame whole = Studio.wallWithout().photograph();
    assertThat(post(whole, Map.of("depth", new byte[2])).body())
        .contains("400", "'depth'", "cut short");
    assertThat(post(whole, Map.of("colour", new byte[2])).body())
        .contains("400", "Did you mean 'color'");
    assertThat(post(whole, Map.of("taken_at", "2020-01-01T00:00:00Z".getBytes(UTF_8))).body())
        .contains("409", "late_s");
    assertThat(cell.client.send("POST", "/api/v1/frames", "{}", Map.of()).status()).isEqualTo(415);
    assertThat(camera().path("frames").toString()).contains("\"used\":0,\"bad\":3,\"late\":1");
    assertThat(cell.client.get("/assembly").path("installed")).isEmpty();
  }

  @Test
  void aThirdFrameIsRefusedWhileTwoAreInHand() throws Exception {
    serve(POSTED);
    URI base = cell.client.base();
    try (Socket first = new Socket(base.getHost(), base.getPort());
        Socket second = new Socket(base.getHost(), base.getPort())) {
      for (Socket slow : List.of(first, second)) {
        slow.getOutputStream()
            .write(
                "POST /api/v1/frames HTTP/1.1\r\nHost: localhost\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: 99\r\n\r\n"
                    .getBytes(UTF_8));
      }
      // Whichever of the three comes last is the one that is dropped.
      await(
          () -> {
            cell.client.send("POST", "/api/v1/frames", "{}", Map.of());
            return camera().at("/frames/dropped").asInt() > 0;
          });
    }
    await(() -> cell.client.send("POST", "/api/v1/frames", "{}", Map.of()).status() == 415);
  }

  @Test
  void aWatchedFolderSkipsOldAndBadFramesAndGoesOn() throws Exception {
    Path frames = Studio.wallWithout().saveIn(folder.resolve("frames"), "old");
    for (String part : List.of("old.color.png", "old.depth.png")) {
      Files.setLastModifiedTime(
          frames.resolve(part), FileTime.from(Instant.now().minusSeconds(3600)));
    }
    serve("camera: {folder: frames, late_s: 600}\n");
    await(() -> camera().at("/frames/late").asInt() == 1);
    Files.write(frames.resolve("old.depth.png"), new byte[3]);
    await(() -> camera().at("/frames/bad").asInt() >= 1);
    assertThat(camera().path("last_problem").asText()).contains("old.depth.png", "cut short");
    assertThat(cell.client.get("/assembly").path("installed")).isEmpty();
    new Studio().withMember("bottom_plate_1", 0, 0).saveIn(frames, "new");
    await(() -> camera().at("/frames/used").asInt() == 1);
    assertThat(Studio.texts(cell.client.get("/assembly").path("installed")))
        .containsExactly("bottom_plate_1");
  }

  @Test
  void onDemandAFolderIsReadOnlyWhileAFrameIsWanted() throws Exception {

    Files.writeString(
        Files.createDirectory(folder.resolve("rules")).resolve("looks.drl"),
        "// No rule asks for a frame.\n");
    Path frames = Files.createDirectory(folder.resolve("frames"));
    serve("rules: rules\ncamera: {folder: frames, on_demand: true, late_s: 600}\n");
    new Studio().saveIn(frames, "1");
    await(() -> camera().at("/frames/unneeded").asInt() == 1);
    assertThat(cell.client.post("/camera/look", Map.of()).path("wanted").asText())
        .isEqualTo("asked_for");
    new Studio().saveIn(frames, "2");
    await(() -> camera().at("/frames/used").asInt() == 1);
    assertThat(camera().path("wanted").isNull()).isTrue();
  }

  @Test
  void aRobotInViewDoesNotStandInItsOwnWayAndItsMemberIsNotJudged() throws Exception {
    serve("camera: {source: http, late_s: 600, robots_in_view: true}\n");
    RgbdFrame empty = new Studio().photograph();
    await(
        () -> {
          List<String> due =
              Stream.of("a", "b")
                  .filter(robot -> !skillOf(robot).isEmpty() && !skillOf(robot).equals("install"))
                  .toList();
          due.forEach(cell::obey);
          try {
            post(empty);
          } catch (Exception e) {
            throw new IllegalStateException(e);
          }
          return skillOf("a").equals("install");
        });
    Studio lifting =
        new Studio()
            .withMember("bottom_plate_1", 0, 0)
            .with(Prop.person(new Point(2.4, -0.1)))
            .with(Prop.person(new Point(3.5, 2)));
    post(lifting.photograph());
    assertThat(camera().path("occupied")).as("only what stands clear of the lift").hasSize(1);
    assertThat(skillOf("a")).isEqualTo("install");
    assertThat(cell.client.get("/assembly").path("installed")).isEmpty();
  }

  @Test
  void theAgentsAnswerGoesThroughReconciliationAfterTheFrameIsAnswered() throws Exception {
    CountDownLatch release = new CountDownLatch(3);
    try (LoopbackProvider model =
        new LoopbackProvider(Provider.OPENAI, asked -> PerceiveTest.agents(asked, release, true))) {
      serve(model.cellFileKey() + "camera: {source: http, late_s: 600, agents: true}\n");
      post(
          new Studio()
              .withMember("bottom_plate_1", 0, 0)
              .withMember("stud_2", 0, 0)
              .covering("stud_2", 0.17)
              .photograph());
      assertThat(Studio.texts(cell.client.get("/assembly").path("installed")))
          .containsExactly("bottom_plate_1");
      release.countDown();
      await(() -> cell.client.get("/assembly").path("installed").size() == 2);
      assertThat(cell.client.select("SELECT ?s { ?o pl:source ?s }").findValuesAsText("value"))
          .contains("model");
    }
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

  @ParameterizedTest
  @CsvSource({
    "'camera: {agents: true}',needs a model",
    "'camera: {sees: [objects]}',Add 'zones:'",
    "'camera: {folder: nowhere}',no such folder",
    "'camera: {methd: x}',Did you mean 'method'"
  })
  void aMistakeInTheSectionIsRefused(String section, String remedy) throws IOException {
    Cli result = Cli.run("run", Cli.cellFile(folder, section));
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains(remedy);
  }

  private void serve(String more) throws Exception {
    cell = new LiveCell(LiveCell.cellFile(folder, more), folder.resolve("data"));
  }

  private String skillOf(String robot) {
    return cell.client
        .send("GET", "/api/v1/robots/" + robot + "/command", null, Map.of())
        .json()
        .path("skill")
        .asText();
  }

  private JsonNode camera() {
    return cell.client.get("/camera");
  }

  private HttpResponse<String> post(RgbdFrame frame) throws Exception {
    HttpResponse<String> response = post(frame, Map.of());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response;
  }

  private HttpResponse<String> post(RgbdFrame frame, Map<String, byte[]> instead) throws Exception {
    RenderedWall.write(frame, folder, "posted");
    Map<String, byte[]> fields = new HashMap<>(instead);
    for (String part : List.of("color.png", "depth.png", "camera.json")) {
      fields.putIfAbsent(
          part.substring(0, part.indexOf('.')),
          Files.readAllBytes(folder.resolve("posted." + part)));
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    fields.forEach(
        (name, bytes) -> {
          body.writeBytes(
              ("--the-boundary\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n\r\n")
                  .getBytes(UTF_8));
          body.writeBytes(bytes);
          body.writeBytes("\r\n".getBytes(UTF_8));
        });
    body.writeBytes("--the-boundary--\r\n".getBytes(UTF_8));
    return HTTP.send(
        HttpRequest.newBuilder(cell.client.base().resolve("/api/v1/frames"))
            .header("Content-Type", "multipart/form-data; boundary=the-boundary")
            .POST(HttpRequest.BodyPublishers.ofByteArray(body.toByteArray()))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    Instant deadline = Instant.now().plusSeconds(60);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).isBefore(deadline);
      Thread.sleep(20);
    }
  }
}
