package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.tests.Polling.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.bench.LoopbackProvider;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.sim.Prop;
import org.plumbline.vision.model.Provider;

/** A wall under its own camera, from outside. */
class CameraTest extends CameraCell {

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
    assertThat(cell.client.get("/assembly").required("complete").asBoolean()).isFalse();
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
    assertThat(cell.client.get("/assembly").required("installed")).isEmpty();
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
    assertThat(cell.client.get("/assembly").required("installed")).isEmpty();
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
    assertThat(cell.client.get("/assembly").required("installed")).isEmpty();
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
}
