package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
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
}
