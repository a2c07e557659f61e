package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"random", "adversarial"})
  void theRulesOfTheRunChangeNothingAndNeitherDoesTheReplay(String workers) throws IOException {
    Path data = folder.resolve("data");
    Cli.run("run", Cli.EXAMPLE, "--data", data, "--workers", workers, "--seed", 3);
    Map<Path, String> before = contents(data);
    JsonNode replay = Cli.run("rules", "replay", Cli.EXAMPLE, "--data", data, "--json").json();
    assertThat(replay.path("events").asInt()).isGreaterThan(200);
    assertThat(replay.path("passed_over").asInt()).isEqualTo(1);
    assertThat(replay.required("differences")).isEmpty();
    assertThat(contents(data)).isEqualTo(before);

    Cli.run("backup", "--data", data, folder.resolve("copy"));
    assertThat(
            Cli.run("rules", "replay", Cli.EXAMPLE, "--data", folder.resolve("copy"), "--json")
                .json()
                .path("events")
                .asInt())
        .isGreaterThan(200);
  }

  @Test
  void listsTheBeliefsDiagnosesAndVerdictsThatWouldDiffer() throws Exception {
    Path data = folder.resolve("data");
    try (LiveCell cell = new LiveCell(LiveCell.cellFile(folder, ""), data)) {
      cell.obey("a");
      cell.client.post(
          "/commands/" + cell.command("a").path("id").asText() + "/result",
          Map.of(
              "status",
              "done",
              "holding",
              "bottom_plate_1",
              "signals",
              Map.of("gripper_force_n", 30)));
      // This one changes nothing, so the journal has no trace of it.
      cell.client.post(
          "/evidence", Map.of("present", List.of("bottom_plate_1"), "confidence", 0.7));
    }
    // A power cut may leave the last line cut short.
    Files.writeString(
        data.resolve("inputs-000000000000.log"),
        "3\tidle\t2026-01-01T00:00:00Z\tEvidence {\"sou",
        StandardOpenOption.APPEND);
    Path rules = folder.resolve("rules");
    Cli.run("rules", "export", rules);
    edit(rules.resolve("reconciliation.drl"), "return 0.8;", "return 0.7;");
    edit(rules.resolve("signals.drl"), "own : 40;", "own : 25;");
    JsonNode differences =
        Cli.run("rules", "replay", rules, "--data", data, "--json").json().path("differences");
    assertThat(differences)
        .extracting(
            each ->
                each.path("kind").asText()
                    + ": "
                    + each.path("recorded").asText()
                    + " -> "
                    + each.path("edited").asText())
        .contains(
            "belief: uninstalled -> installed",
            "diagnosis: nothing -> over_squeeze: put_back_and_regrip",
            "attribution: nothing -> A person added bottom_plate_1");
    assertThat(differences.findValuesAsText("rule")).contains("A hard grip is an over-squeeze");
  }

  @Test
  void aRuleThatHangsEndsTheReplayWithItsName() throws IOException {
    Files.writeString(
        folder.resolve("site.drl"),
        "rule \"Stuck\" when Report() then Thread.sleep( 600000 ); end");
    Cli replay =
        Cli.run("rules", "replay", folder, "--data", "src/test/resources/format-1-events/task");
    assertThat(replay.exit()).isEqualTo(2);
    assertThat(replay.err()).contains("\"Stuck\"", "does not finish");
  }

  @Test
  void aFolderWithNoEventsSaysSo() {
    Cli replay = Cli.run("rules", "replay", folder, "--data", "src/test/resources/format-1/data");
    assertThat(replay.exit()).isEqualTo(2);
    assertThat(replay.err()).contains("no events are on record");
  }

  private static void edit(Path file, String from, String to) throws IOException {
    assertThat(file).content().contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  private static Map<Path, String> contents(Path data) throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.list(data)) {
      for (Path file : files.toList()) {
        contents.put(file, Files.readString(file, java.nio.charset.StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }
}
