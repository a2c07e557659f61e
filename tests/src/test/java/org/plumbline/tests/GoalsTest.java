package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.bench.Audit;
import org.plumbline.bench.TaskTrial;
import org.plumbline.cell.Cell;
import org.plumbline.cell.TaskSummary;
import org.plumbline.input.TextFile;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.task.TaskStep;

/** Goals with no model, from the command line, on the simulator. */
class GoalsTest {
  private static final String BENCH =
      """
      robots: [{id: arm, payload_kg: 3}]
      zones: [{id: bench, min_m: [0, 0, -0.05], max_m: [1, 1, 1]}]
      objects:
        - {id: table, label: table, center_m: [0.5, 0.5, -0.02], size_m: [1, 1, 0.04], static: true}
        - {id: a, label: block, center_m: [0.3, 0.3, 0.025], size_m: [0.05, 0.05, 0.05]}
        - {id: b, label: block, center_m: [0.6, 0.3, 0.025], size_m: [0.05, 0.05, 0.05]}
        - {id: c, label: block, center_m: [0.3, 0.3, 0.075], size_m: [0.05, 0.05, 0.05]}
        - {id: locker, label: locker, center_m: [0.8, 0.8, 0.1], size_m: [0.3, 0.2, 0.2], static: true,
           joints: [{name: door, type: revolute, open_share: 0}]}
      """;
  private static final String CALM = "simulation: {blind_rate: 0}\n";

  @TempDir Path folder;

  private Path cell(String more) throws IOException {
    return Files.writeString(folder.resolve("cell.yaml"), BENCH + more);
  }

  private static Cli reach(Path cell, String... goals) {
    return Cli.run(
        Stream.concat(
                Stream.of("do", cell, "--json"),
                Stream.of(goals).flatMap(goal -> Stream.of("--goal", goal)))
            .toArray());
  }

  private static List<String> stepsOfSuccess(Cli run) throws IOException {
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.json().at("/simulator/complete").asBoolean()).isTrue();
    assertThat(run.json().requiredAt("/simulator/impossible_actions")).isEmpty();
    assertThat(run.json().get("model_calls").asInt()).isZero();
    return run.json().get("steps").valueStream().map(JsonNode::asText).toList();
  }

  private static Cli example(TaskTrial.Example example, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "do", example.path(), "--json", "--goals", example.path().resolve("goals.txt")),
                Stream.of(options))
            .toArray());
  }

  @Test
  void kittingFindsUnburiesTurnsAndCarries() throws IOException {
    assertThat(stepsOfSuccess(example(TaskTrial.KITTING)))
        .hasSizeGreaterThan(10)
        .containsSubsequence("Look(A)", "Insert(capacitor_1, red_tray)", "Pick(red_tray)")
        .containsSubsequence("Pick(blue_chip)", "Insert(red_chip, red_tray)", "Pick(red_tray)")
        .containsSubsequence(
            "Rotate(red_relay, -40)", "Pick(red_tray)", "Move(C)", "Place(red_tray, C)");
  }

  @Test
  void theDrawerIsOpenedFirstAndKeepsItsState() throws IOException {
    Path data = folder.resolve("data");
    assertThat(stepsOfSuccess(example(TaskTrial.DRAWER, "--data", data)))
        .containsSubsequence(
            "Navigate(drawer)",
            "MoveTo(drawer, handle)",
            "CloseGripper",
            "OpenGripper",
            "Insert(tape, drawer)",
            "CloseGripper",
            "OpenGripper");

    Cli again =
        Cli.run(
            "do", TaskTrial.DRAWER.path(), "--json", "--data", data, "--goal", "On(tape, desk)");
    assertThat(stepsOfSuccess(again))
        .containsSubsequence("CloseGripper", "OpenGripper", "Pick(tape)", "Place(tape, desk)");
    try (KnowledgeBase record = KnowledgeBase.open(data)) {
      assertThat(record.violations()).isEmpty();
      assertThat(record.world().get(Joint.class, "drawer/slide").openShare()).isGreaterThan(0.9);
    }
  }

  @Test
  void aRobotBehindADrawerDocksWhereItReachesTheHandle() throws IOException {
    String example = TextFile.read(TaskTrial.DRAWER.path().resolve("cell.yaml"), 1);
    Path cell =
        Files.writeString(
            folder.resolve("cell.yaml"),
            example
                .replace("base_m: [2, 0.6]", "base_m: [3.2, 3.9]")
                .replace("max_m: [4, 3, 2]", "max_m: [4, 4, 2]")
                .replace("fault_rate: 0.1", "fault_rate: 0"));

    assertThat(stepsOfSuccess(reach(cell, "Open(drawer)")))
        .startsWith("Navigate(drawer)", "MoveTo(drawer, handle)");
  }

  @Test
  void slipsAreRepairedAndObstaclesPlannedAround() throws IOException {
    Set<String> recoveries = new HashSet<>();
    List<String> steps = new ArrayList<>();
    for (int seed = 1; seed <= 6; seed++) {
      Cli run = example(TaskTrial.SLIPS, "--seed", seed);
      steps.addAll(stepsOfSuccess(run));
      recoveries.addAll(run.json().get("history").findValuesAsText("recovery"));
    }
    assertThat(recoveries)
        .contains(
            "A pick that missed is tried again, a little deeper",
            "Any other failure is planned again");
    assertThat(steps).contains("Pick(carton_1)");
  }

  @Test
  void anExploredSiteAnswersItsAudit() throws IOException {
    TaskSummary explored = TaskTrial.ofGoals(TaskTrial.SITE.cell(), TaskTrial.SITE.goals());
    assertThat(explored.trulyComplete()).isTrue();
    assertThat(explored.world().all(Entity.class)).hasSize(200);
    assertThat(Audit.questions()).hasSize(50);
    assertThat(Audit.wrongAnswers(explored)).isEmpty();
    assertThat(Audit.wrongAnswers(TaskTrial.ofGoals(TaskTrial.SITE.cell(), List.of("Explored(A)"))))
        .hasSizeGreaterThan(30);

    Path data = folder.resolve("site");
    KnowledgeBase.create(data, explored.world());
    assertThat(
            Cli.run(
                    "find",
                    "--data",
                    data,
                    "--json",
                    "--questions",
                    TaskTrial.SITE.path().resolve("audit.txt"))
                .out()
                .lines())
        .hasSize(50);
    assertThat(Cli.run("find", "--data", data, "route", "from", "B", "to", "I").out())
        .startsWith("B > C > H > I (24.0 m)");
    assertThat(Cli.run("find", "--data", data, "where is the forklift?").exit()).isEqualTo(1);
    assertThat(Cli.run("find", "--data", data, "count pallets in Q").err())
        .contains("There is no zone 'Q'");
  }

  /** With this seed, the last look at A misses its only crate of one colour, and B has a twin. */
  @Test
  void aThingTakenForItsTwinInTheNextZoneIsFoundAgain() {
    Cell site = TaskTrial.SITE.cell();
    TaskSummary explored =
        TaskTrial.ofGoals(
            TaskTrial.varied(site, 187, site.rules()), List.of("Explored(A)", "Explored(B)"));

    assertThat(explored.steps())
        .extracting(TaskStep::action)
        .containsSubsequence("Move(B)", "Move(A)");
    assertThat(explored.trulyComplete()).isTrue();
  }

  @Test
  void clearsWhatIsInTheWayByTheShortestPlan() throws IOException {
    assertThat(stepsOfSuccess(reach(cell(CALM), "On(a, b)", "On(b, c)")))
        .containsExactly(
            "Pick(c)", "Place(c, bench)", "Pick(b)", "Place(b, c)", "Pick(a)", "Place(a, b)");
  }

  @Test
  void putsAThingBesideAnother() throws IOException {
    assertThat(stepsOfSuccess(reach(cell(CALM), "Near(c, b)", "RightOf(c, b)")))
        .contains("Place(c, table)");
  }

  @Test
  void looksBehindADoorForWhatItHasNotSeen() throws IOException {
    Path cell =
        cell(
            "simulation: {unseen: [{label: key, center_m: [0.8, 0.8, 0.015], size_m: [0.04, 0.04, 0.03]}]}\n");

    assertThat(stepsOfSuccess(reach(cell, "On(key, b)")))
        .containsSubsequence("Look(bench)", "Operate(base, 0, 0, 0, 0, 0, -90)", "Pick(key_1)");
  }

  @Test
  void theSearchObeysASitesOwnRule() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("rules")).resolve("site.drl"),
        """
        rule "b is not for stacking on"
        when Step( skill == Skill.PLACE, target == "b", $robot : robot )
        then insertLogical( new Violation( $robot, "b is fragile." ) ); end
        """);
    Cli run = reach(cell(CALM + "rules: rules\n"), "On(c, b)");

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.json().get("reason").asText()).contains("Place(c, b) is refused: b is fragile.");
    assertThat(run.json().get("steps")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          On(table, b)          | table is fixed in place
          On(a, b) & On(b, a)   | cannot all hold at once
          On(block, table)      | could be any of a, b, c
          On(blok, b)           | did not find blok
          """)
  void whatCannotBeDoneEndsWithItsReason(String goals, String reason) throws IOException {
    Cli run = reach(cell(CALM), goals.split(" & ", -1));

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.json().get("complete").asBoolean()).isFalse();
    assertThat(run.json().get("reason").asText()).contains(reason);
  }

  @Test
  void aStepThatAlwaysFailsIsNotRepeatedForEver() throws IOException {
    Cli run = reach(cell("simulation: {blind_rate: 0, fault_rate: 1}\n"), "Open(locker)");

    assertThat(run.json().get("reason").asText())
        .isEqualTo("CloseGripper failed 6 times, the last by gripper_stuck.");
  }

  @Test
  void badGoalsAreRefusedBeforeAnythingMoves() throws IOException {
    Path cell = cell(CALM);
    Path goals =
        Files.writeString(folder.resolve("goals.txt"), "# Mine\r\non(a, b)\r\nOnn(a, b)\r\n");

    assertThat(Cli.run("do", cell, "--goals", goals).err())
        .contains("goals.txt:3", "Did you mean 'On'?");
    assertThat(reach(cell, "InZone(a, bensh)").err()).contains("Did you mean 'bench'?");
    assertThat(Cli.run("do", cell, "Tidy up").err()).contains("this needs a model");
    assertThat(Cli.run("do", cell).exit()).isEqualTo(2);
  }
}
