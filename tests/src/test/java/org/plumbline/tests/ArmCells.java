package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Cell files around the two-arm example, and ways to watch them run. */
final class ArmCells {
  static final Path EXAMPLE = Cli.EXAMPLE.resolveSibling("08-two-arms");

  private ArmCells() {}

  /** The example's arm on a rail with this travel. */
  static String arm(double fromM, double toM, String moreKeys) {
    return "arm: {urdf: '"
        + EXAMPLE.resolve("arm.urdf")
        + "', tip: palm, position_m: [0, 0.4, 1.3], rpy_deg: [180, 0, 0], speed_share: 1, "
        + "rail: {travel_m: ["
        + fromM
        + ", "
        + toM
        + "]}, home: ["
        + (fromM < 2 ? 0.8 : 3.4)
        + ", 1.05, 2, -1.62, -1.95, -1.57, 0.52]"
        + moreKeys
        + "}";
  }

  /** The example's wall and stock, with these lines after them. */
  static Path withWall(Path folder, String lines) throws IOException {
    return Files.writeString(
        folder.resolve("cell.yaml"),
        "design: '" + EXAMPLE.resolve("wall.dxf") + "'\nstock_m: [2.1, -0.15]\n" + lines);
  }

  /** The example's two robots, each with these keys. */
  static String pair(String left, String right) {
    return "robots:\n  - {id: left, payload_kg: 9, stock_m: [0.6, -0.4], "
        + left
        + "}\n  - {id: right, payload_kg: 5, stock_m: [3.6, -0.4], "
        + right
        + "}\n";
  }

  /** Sends a camera's view of the members that are in, until the condition holds. */
  static void watch(
      LiveCell cell, Supplier<Collection<String>> present, String what, BooleanSupplier condition)
      throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline)
          .as(
              () ->
                  "waiting for "
                      + what
                      + ": "
                      + cell.client.get("/status")
                      + cell.client.get("/diagnoses"))
          .isNegative();
      cell.see(present.get().toArray(String[]::new));
      Thread.sleep(25);
    }
  }

  static void watch(LiveCell cell, String what, BooleanSupplier condition)
      throws InterruptedException {
    watch(cell, List::of, what, condition);
  }

  static JsonNode firstDiagnosis(LiveCell cell) throws InterruptedException {
    watch(cell, "a diagnosis", () -> !cell.client.get("/diagnoses").isEmpty());
    return cell.client.get("/diagnoses").get(0);
  }

  /** Whether a command with this skill, such as Pick, has been answered as done. */
  static boolean hasDone(LiveCell cell, String skill) {
    return !cell.client
        .select("SELECT * { ?command pl:skill pl:" + skill + " ; pl:failed false }")
        .isEmpty();
  }

  /** A mobile robot with these keys at a bench, with things to pick, open and drive to. */
  static String bench(String keys) {
    return "robots: [{id: left, payload_kg: 3, zone: bench, base_m: [0, 0], "
        + keys
        + arm(0.2, 1.5, "")
        + "}]\n"
        + """
        zones: [{id: bench, min_m: [-1, -2, -0.1], max_m: [6, 2, 1]}]
        objects:
          - {id: table, label: table, center_m: [0.8, 0.3, -0.02], size_m: [1.6, 1.6, 0.04], static: true, role: surface}
          - {id: block, label: block, center_m: [0.6, -0.2, 0.025], size_m: [0.05, 0.05, 0.05]}
          - {id: tray, label: tray, center_m: [1.1, -0.2, 0.01], size_m: [0.2, 0.2, 0.02], static: true}
          - {id: chest, label: chest, center_m: [0.8, 0.95, 0.3], size_m: [0.3, 0.3, 0.6], static: true,
             joints: [{name: drawer, type: prismatic, open_share: 0}]}
          - {id: crate, label: crate, center_m: [4, 0, 0.2], size_m: [0.4, 0.4, 0.4], static: true}
        """;
  }

  /** Has a step carried out. Where the gate wants a fresh look first, it gets one. */
  static void perform(LiveCell cell, String robot, String action) throws InterruptedException {
    Map<String, Object> ert =
        Map.of(
            "action_proposal",
            action,
            "world_belief",
            List.of(),
            "causal_assumption",
            "It works",
            "confidence",
            0.9,
            "fallback",
            "Look again");
    JsonNode answer = cell.client.post("/proposals", Map.of("robot", robot, "ert", ert));
    for (int looks = 0;
        looks < 10 && answer.at("/violations/0/remedy").asText().startsWith("Look(");
        looks++) {
      perform(cell, robot, answer.at("/violations/0/remedy").asText());
      awaitScan(cell);
      answer = cell.client.post("/proposals", Map.of("robot", robot, "ert", ert));
    }
    assertThat(answer.path("accepted").asBoolean()).as("%s: %s", action, answer).isTrue();
    ChildJvm.await(action, () -> !cell.command(robot).has("id"));
  }

  static void awaitScan(LiveCell cell) throws InterruptedException {
    ChildJvm.await("a scan", () -> cell.client.get("/status").path("waiting_for").isEmpty());
  }
}
