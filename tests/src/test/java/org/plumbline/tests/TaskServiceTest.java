package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.tests.Polling.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.LoopbackProvider;
import org.plumbline.planning.ErtGate;
import org.plumbline.vision.model.Provider;

/** Tasks and tools over HTTP, with a robot and a camera that the test plays. */
class TaskServiceTest {
  private static final String SCENE =
      """
      robots: [{id: arm, payload_kg: 3, driver: http, zone: A}]
      zones: [{id: A, min_m: [0, 0, 0], max_m: [3, 3, 2]}, {id: B, min_m: [4, 0, 0], max_m: [7, 3, 2]}]
      objects:
        - {id: a, label: block, center_m: [1, 1, 0.025], size_m: [0.05, 0.05, 0.05]}
        - {id: drawer, label: drawer, center_m: [2, 2, 0.1], size_m: [0.4, 0.4, 0.2], static: true,
           joints: [{name: slide, type: prismatic, open_share: 0, travel_m: [0, -0.2, 0]}]}
      """;

  @TempDir Path folder;

  private LiveCell serve(String more) throws Exception {
    return new LiveCell(
        Files.writeString(folder.resolve("cell.yaml"), SCENE + more), folder.resolve("data"));
  }

  private static JsonNode awaitCommand(LiveCell cell) throws InterruptedException {
    await(() -> cell.command("arm").has("id"));
    return cell.command("arm");
  }

  private static void scan(LiveCell cell, String zone, List<?> objects, Map<?, ?>... robots) {
    cell.client.post("/observations", Map.of("zone", zone, "objects", objects, "robots", robots));
  }

  private static JsonNode propose(LiveCell cell, String action) {
    return cell.client.post("/proposals", Map.of("robot", "arm", "ert", ErtGate.bare(action)));
  }

  /** Has the step passed and done, and returns its command. */
  private static JsonNode take(LiveCell cell, String action) {
    assertThat(propose(cell, action).get("violations")).isEmpty();
    JsonNode command = cell.command("arm");
    cell.answer(command, "done", null);
    return command;
  }

  private static List<Double> goal(JsonNode command) {
    return command
        .get("goal_m")
        .valueStream()
        .map(value -> Math.round(value.asDouble() * 1000) / 1000.0)
        .toList();
  }

  @Test
  void aTaskSurvivesARestartAndEndsOnlyWhenAScanAgrees() throws Exception {
    try (LiveCell cell = serve("")) {
      assertThat(
              cell.client
                  .post("/tasks", Map.of("goals", List.of("Holding(a)")))
                  .get("state")
                  .asText())
          .isEqualTo("running");
      assertThat(awaitCommand(cell).get("action").asText()).isEqualTo("Pick(a)");
    }
    try (LiveCell cell = serve("")) {
      cell.answer(cell.command("arm"), "done", "a");
      assertThat(cell.client.get("/tasks/t1").get("state").asText()).isEqualTo("running");
      scan(cell, "A", List.of());
      assertThat(cell.client.get("/tasks/t1").get("state").asText()).isEqualTo("completed");
      assertThat(
              cell.client
                  .select("SELECT ?a { ?s pl:task/pl:taskState pl:Completed ; pl:action ?a }")
                  .findValuesAsText("value"))
          .containsExactly("Pick(a)");
    }
  }

  @Test
  void aQuestionThatWasOpenIsAskedAgainAfterARestart() throws Exception {
    CountDownLatch restarted = new CountDownLatch(1);
    Function<LoopbackProvider.Asked, LoopbackProvider.Served> slow =
        asked -> {
          try {
            restarted.await();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
          return LoopbackProvider.Served.text("{\"impossible\": \"It is raining.\"}");
        };
    try (LoopbackProvider model = new LoopbackProvider(Provider.OPENAI, slow)) {
      try (LiveCell cell = serve(model.cellFileKey())) {
        cell.client.post("/tasks", Map.of("instruction", "Paint the fence"));
        await(() -> !model.asked().isEmpty());
        // The loop goes on while the model thinks.
        scan(cell, "B", List.of());
        assertThat(cell.client.get("/tasks/t1").get("planning").asBoolean()).isTrue();
      }
      restarted.countDown();
      try (LiveCell cell = serve(model.cellFileKey())) {
        scan(cell, "B", List.of());
        await(() -> cell.client.get("/tasks/t1").get("reason").asText().contains("It is raining."));
      }
    }
  }

  @Test
  void cancellingWithdrawsTheCommandAndStartsTheNextTask() throws Exception {
    try (LiveCell cell = serve("")) {
      cell.client.post(
          "/tasks", Map.of("goals", List.of(Map.of("pred", "Holding", "args", List.of("a")))));
      assertThat(
              cell.client
                  .post("/tasks", Map.of("goals", List.of("InZone(robot, B)")))
                  .get("state")
                  .asText())
          .isEqualTo("queued");
      awaitCommand(cell);
      assertThat(
              cell.client
                  .send("POST", "/api/v1/task-memory", "{\"subtasks\": []}", Map.of())
                  .status())
          .isEqualTo(409);

      assertThat(Cli.run("tasks", "t1", "--cancel", "--data", folder.resolve("data")).out())
          .contains("cancelled", "interrupted");
      assertThat(awaitCommand(cell).get("action").asText()).isEqualTo("Move(B)");
      assertThat(cell.client.get("/find?q=count+blocks+in+a").get("count").asInt()).isEqualTo(1);
      assertThat(
              Stream.of(
                      "{}",
                      "{\"goals\": [\"Fly(a)\"]}",
                      "{\"goals\": [3]}",
                      "{\"instruction\": \"Go\"}")
                  .map(body -> cell.client.send("POST", "/api/v1/tasks", body, Map.of()).status()))
          .containsExactly(400, 400, 400, 409);
      assertThat(cell.client.get("/tasks")).hasSize(2);
    }
  }

  @Test
  void anObstacleThatSomeoneTookAwayDoesNotEndTheTask() throws Exception {
    try (LiveCell cell =
        serve("  - {id: lid, label: lid, center_m: [1, 1, 0.075], size_m: [0.05, 0.05, 0.05]}\n")) {
      cell.client.post("/tasks", Map.of("goals", List.of("Holding(a)")));
      assertThat(awaitCommand(cell).get("action").asText()).isEqualTo("Pick(lid)");

      while (!awaitCommand(cell).get("action").asText().equals("Pick(a)")) {
        cell.answer(cell.command("arm"), "done", null);
        scan(
            cell,
            "A",
            List.of(
                Map.of(
                    "label",
                    "block",
                    "center_m",
                    List.of(1, 1, 0.025),
                    "size_m",
                    List.of(0.05, 0.05, 0.05))));
      }
      assertThat(cell.client.get("/entities/lid").get("state").asText()).isEqualTo("archived");
    }
  }

  @Test
  void aScanOverrulesARobotsWordOnWhereItIs() throws Exception {
    try (LiveCell cell = serve("")) {
      take(cell, "Move(B)");
      scan(cell, "B", List.of(), Map.of("id", "arm", "zone", "A"));

      assertThat(cell.client.get("/diagnoses").findValuesAsText("cause"))
          .containsExactly("stopped_short");
      assertThat(propose(cell, "Look(B)").at("/violations/0/remedy").asText()).isEqualTo("Move(B)");
    }
  }

  @Test
  void aDrawerMovesAlongItsRunnersAndOnlyAsFarAsItIsSeenTo() throws Exception {
    try (LiveCell cell = serve("")) {
      assertThat(goal(take(cell, "move_to(drawer, handle)"))).containsExactly(2.0, 1.8, 0.1);
      take(cell, "CloseGripper");
      assertThat(propose(cell, "operate(base, 0.2, 0, 0)").at("/violations/0/message").asText())
          .contains("Operate(tool, 0, 0, -0.2) opens it");
      assertThat(goal(take(cell, "operate(base, 0, -0.2, 0)"))).containsExactly(2.0, 1.6, 0.1);
      assertThat(cell.client.get("/entities/drawer").at("/joints/0/open_share").asDouble())
          .isZero();

      Map<String, Object> joint = Map.of("name", "slide", "type", "prismatic", "open_share", 0.25);
      scan(
          cell,
          "A",
          List.of(
              Map.of(
                  "label",
                  "drawer",
                  "center_m",
                  List.of(2, 2, 0.1),
                  "size_m",
                  List.of(0.4, 0.4, 0.2),
                  "joints",
                  List.of(joint))));
      assertThat(cell.client.get("/diagnoses").findValuesAsText("cause"))
          .containsExactly("joint_stuck");
      assertThat(goal(take(cell, "Operate(tool, 0, 0, -0.15)"))).containsExactly(2.0, 1.6, 0.1);
    }
  }

  @Test
  void aTurnInTheBaseFrameIsAboutTheToolPoint() throws Exception {
    try (LiveCell cell = serve("")) {
      List<Double> above = goal(take(cell, "MoveTo(a)"));

      assertThat(goal(take(cell, "Operate(base, 0, 0, 0, 0, 0, 90)"))).isEqualTo(above);
      assertThat(goal(take(cell, "Operate(tool, 0.1, 0, -0.1)"))).containsExactly(1.0, 1.1, 0.17);
      assertThat(
              propose(cell, "Operate(base, 0, -0.1, -0.15)").at("/violations/0/message").asText())
          .startsWith("a is in the way");
    }
  }
}
