package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.bench.LoopbackProvider;
import org.plumbline.bench.TwinTrial;
import org.plumbline.cell.Cell;
import org.plumbline.cell.Main;
import org.plumbline.cell.TaskSummary;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.planning.ErtGate;
import org.plumbline.robot.arm.Arm;
import org.plumbline.robot.arm.ToolReach;
import org.plumbline.robot.kinematics.Chain;
import org.plumbline.robot.kinematics.ReachabilityMap;
import org.plumbline.vision.model.Provider;

class TwinTest {
  private static final Path RAIL =
      Path.of("../examples/12-narrow-support").toAbsolutePath().normalize();
  private static final String BLOCKS =
      """
      zones: [{id: bench, min_m: [0, 0, -0.05], max_m: [1, 1, 1]}]
      objects:
        - {id: table, label: table, center_m: [0.5, 0.5, -0.02], size_m: [1, 1, 0.04], static: true, material: wood}
        - {id: post, label: post, center_m: [0.7, 0.5, 0.04], size_m: [0.03, 0.03, 0.08], static: true, material: steel}
        - {id: cube, label: cube, center_m: [0.2, 0.5, 0.02], size_m: [0.04, 0.04, 0.04]}
      """;
  private static final String ARM = "robots: [{id: arm, payload_kg: 3, gripper_width_m: 0.08}]\n";

  @TempDir Path folder;

  @BeforeAll
  static void needsBullet() {
    assumeTrue(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"));
  }

  @ParameterizedTest
  @CsvSource({"11-into-a-basket,2", "13-cups,4"})
  void anExampleReallyCompletesAtTheFirstTry(String name, int steps) throws IOException {
    Path example = RAIL.resolveSibling(name);
    Cli result = Cli.run("do", example, "--goals", example.resolve("goals.txt"), "--json");
    assertThat(result.json().at("/simulator/complete").asBoolean()).as(result.err()).isTrue();
    assertThat(Studio.texts(result.json().path("steps")))
        .filteredOn(step -> !step.startsWith("Look"))
        .hasSize(steps);
    assertThat(result.err()).doesNotContain("Warning");
  }

  @Test
  void aRehearsalIsOnRecordWithTheShapesAndThePosesAndReplays() throws IOException {
    Path data = folder.resolve("data");
    assertThat(Cli.run("do", RAIL, "--goal", "On(mallet, rail)", "--data", data).out())
        .contains("in 2 steps", "really hold");
    assertThat(KnowledgeBase.read(data, Instant.MAX, true).violations()).isEmpty();
    String query =
        "ASK { ?r a pl:Rehearsal ; pl:action 'Place(mallet, rail)' ; pl:candidates 200 ; pl:held ?held FILTER(?held >= 13) "
            + "?p a pl:TwinPose ; pl:entity/pl:id 'mallet' ; pl:madeOf 'wood' ; pl:model ?m . ?s a pl:Shape ; pl:id ?m ; pl:restingPoses 6 }";
    assertThat(Cli.run("query", "--data", data, query, "--json").json().path("boolean").asBoolean())
        .isTrue();
    Cli replayed = Cli.run("rules", "replay", RAIL, "--data", data);
    assertThat(replayed.exit()).as(replayed.out() + replayed.err()).isZero();
  }

  @Test
  void theSimulatorDropsAMalletThatIsSetDownAtItsCentreOrIsNotAsTheTwinThinks() throws IOException {
    String example =
        Files.readString(RAIL.resolve("cell.yaml"))
            .replace("shapes: shapes", "shapes: '" + RAIL.resolve("shapes") + "'");
    assertThat(firstPlacementWorks(example)).isTrue();
    assertThat(firstPlacementWorks(example.replace("twin:", "twin:\n  choice: centre"))).isFalse();
    // The true rail has a ridge on top, and the twin knows only its box.
    Files.writeString(
        Files.createDirectory(folder.resolve("truth")).resolve("rail.obj"),
        "v 0 0 0\nv 3 0 0\nv 1.5 0 8\nv 0 16 0\nv 3 16 0\nv 1.5 16 8\nf 1 2 3\nf 4 6 5\nf 1 4 5 2\nf 2 5 6 3\nf 3 6 4 1\n");
    Files.copy(RAIL.resolve("shapes/mallet.obj"), folder.resolve("truth/mallet.obj"));
    assertThat(firstPlacementWorks(example.replace("physics: {", "physics: {shapes: truth, ")))
        .isFalse();
  }

  @Test
  void theGateRefusesAnUnstableStack() throws IOException {
    JsonNode task = Cli.run("do", RAIL, "--goal", "On(cube, peg)", "--json").json();
    assertThat(task.path("reason").asText()).contains("Place(cube, peg) is refused", "unstable");
    assertThat(Studio.texts(task.path("steps"))).containsExactly("Pick(cube)");
  }

  /** The best lies beside the cube, and the next is across its edges, where the jaws slip. */
  @Test
  void aPredictorsGraspsAreSiftedAndTheNextIsTriedWhenOneFails() throws IOException {
    String grasp =
        "{\"position_m\": [%s, 0.5, 0.025], \"quaternion_wxyz\": [0, %s, 0], \"width_m\": %s, \"score\": %s}";
    Files.writeString(
        folder.resolve("grasps.json"),
        "{\"grasps\": ["
            + grasp.formatted(0.4, "1, 0", 0.04, 0.9)
            + ", "
            + grasp.formatted(0.2, "0.924, 0.383", 0.057, 0.8)
            + ", "
            + grasp.formatted(0.2, "1, 0", 0.04, 0.7)
            + "]}");
    Cli result =
        Cli.run(
            "do", cell(ARM + "twin: {grasps: grasps.json}"), "--goal", "Holding(cube)", "--json");
    assertThat(result.err()).containsOnlyOnce("kept 2 of 3 grasps");
    assertThat(result.json().path("history").findValuesAsText("cause"))
        .containsExactly("grasp_slip", "null");
    assertThat(result.json().at("/simulator/complete").asBoolean()).isTrue();
  }

  @Test
  void theModelChoosesAMaterialAndJudgesAnEndStateInWords() throws IOException {
    try (LoopbackProvider model =
        new LoopbackProvider(
            Provider.OPENAI,
            asked ->
                LoopbackProvider.Served.text(
                    asked.images().isEmpty()
                        ? "{\"things\": [{\"number\": 1, \"material\": \"lead\"}]}"
                        : asked.user().contains("afloat")
                            ? "{\"as_wished\": []}"
                            : "{\"as_wished\": [3, 99]}"))) {
      Path cell =
          cell(
              ARM
                  + "twin: {model_chooses_materials: true, materials: {lead: {density_kg_m3: 11000}}}\n"
                  + model.cellFileKey());
      Path picture = folder.resolve("post.png");
      JsonNode judged =
          Cli.run(
                  "rehearse",
                  cell,
                  "Place(cube, post)",
                  "--end-state",
                  "a corner to the front",
                  "--picture",
                  picture,
                  "--json")
              .json();
      assertThat(
              judged
                  .path("scene")
                  .valueStream()
                  .filter(thing -> thing.path("id").asText().equals("cube")))
          .singleElement()
          .satisfies(
              cube -> assertThat(cube.path("mass_kg").asDouble()).isCloseTo(0.704, within(1e-3)));
      assertThat(
              judged
                  .path("candidates")
                  .valueStream()
                  .filter(each -> each.path("chosen").asBoolean()))
          .hasSize(1);
      assertThat(model.asked()).extracting(asked -> asked.images().size()).containsExactly(0, 1);
      assertThat(ImageIO.read(picture.toFile()).getWidth()).isGreaterThan(1000);
      Cli refused = Cli.run("rehearse", cell, "Place(cube, post)", "--end-state", "afloat");
      assertThat(refused.exit()).isEqualTo(1);
      assertThat(refused.out()).contains("no ending as wished");
    }
  }

  @Test
  void anOutsidePlannerWaitsForTheTwinAndItsRobotIsToldHowToGripAndLetGo() throws Exception {
    try (LiveCell cell =
        new LiveCell(
            cell(ARM.replace("3,", "3, driver: http,") + "twin:"), folder.resolve("data"))) {
      JsonNode pick = afterRehearsal("Pick(cube)", cell);
      assertThat(pick.path("grip_width_m").asDouble()).isCloseTo(0.04, within(0.001));
      cell.answer(pick, "done", "cube");
      cell.client.post("/observations", Map.of("zone", "bench", "objects", List.of()));
      JsonNode place = afterRehearsal("Place(cube, post)", cell);
      assertThat(place.at("/release_m/2").asDouble()).isBetween(0.099, 0.103);
      assertThat(place.at("/grip_m/0").asDouble()).isCloseTo(0.7, within(0.02));
      cell.answer(place, "done", null);
      Map<String, Object> seen =
          Map.of(
              "label",
              "cube",
              "center_m",
              place.path("goal_m"),
              "size_m",
              List.of(0.04, 0.04, 0.04),
              "rpy_deg",
              List.of(180, 0, 0));
      cell.client.post("/observations", Map.of("zone", "bench", "objects", List.of(seen)));
      assertThat(Studio.texts(cell.client.get("/entities/cube").path("relations")))
          .contains("On(cube, post)", "UpsideDown(cube)");
    }
  }

  @Test
  void withoutBulletAShapeIsStillReadButNotDivided() throws Exception {
    try (ChildJvm child =
        new ChildJvm(
            "-Dplumbline.bullet=" + folder.resolve("missing.so"),
            Main.class.getName(),
            "shapes",
            RAIL.resolveSibling("13-cups/shapes"),
            "--json")) {
      assertThat(new String(child.process.getInputStream().readAllBytes(), UTF_8))
          .contains("\"convex_pieces\":null", "resting_poses");
      assertThat(child.process.waitFor()).isZero();
    }
  }

  @Test
  void anArmsMapLetsThroughWhatItReachesAndRulesOutWhatIsFar() {
    Arm arm = TwinTrial.BASKET.cell().equipment().arms().get("arm");
    Chain chain = arm.shape().chain();
    ReachabilityMap map = ToolReach.mapOf(arm);
    SplittableRandom random = new SplittableRandom(99);
    List<Pose> reached =
        Stream.generate(() -> chain.tipAt(chain.sample(random))).limit(500).toList();
    assertThat(reached).allMatch(map::mayReach);
    assertThat(reached)
        .noneMatch(tip -> map.mayReach(tip.movedTo(tip.positionM().unit().times(2.3))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "twin: {shape: x}|Did you mean 'shapes'",
        "twin: {shapes: nowhere}|no such file",
        "twin: {materials: {oak: {friction: 9}}}|friction",
        "twin: {model_chooses_materials: true}|names no model"
      })
  void aMistakeInTheSectionIsRefused(String section, String remedy) throws IOException {
    Cli result = Cli.run("rehearse", cell(ARM + section), "Pick(cube)");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains(remedy);
  }

  private static JsonNode afterRehearsal(String action, LiveCell cell) throws InterruptedException {
    Map<String, Object> proposal = Map.of("robot", "arm", "ert", ErtGate.bare(action));
    assertThat(cell.client.post("/proposals", proposal).at("/violations/0/remedy").asText())
        .isEqualTo("Wait");
    ChildJvm.await(
        "the rehearsal",
        () -> cell.client.post("/proposals", proposal).path("accepted").asBoolean());
    return cell.command("arm");
  }

  private boolean firstPlacementWorks(String cellFile) throws IOException {
    Cell cell = Cell.read(Files.writeString(folder.resolve("cell.yaml"), cellFile), warning -> {});
    TaskSummary summary = TwinTrial.RAIL.untilPlaced(cell, (event, edits, world, now) -> {});
    assertThat(summary.steps()).extracting(TaskStep::action).contains("Place(mallet, rail)");
    return summary.trulyComplete();
  }

  private Path cell(String more) throws IOException {
    return Files.writeString(folder.resolve("cell.yaml"), BLOCKS + more);
  }
}
