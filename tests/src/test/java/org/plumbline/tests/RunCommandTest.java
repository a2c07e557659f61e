package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final String RULE_HEAD = "package site\nimport org.plumbline.ontology.design.*\n";

  @TempDir Path folder;

  @Test
  void buildsTheExampleAndTellsWhatHappens() {
    Cli run = Cli.run("run", Cli.EXAMPLE);
    assertThat(run.exit()).isZero();
    assertThat(run.err())
        .contains("left and right installed bottom_plate_1", "A person ", "; it will ");
    assertThat(run.out()).contains("The wall is built: 27 of 27", "0 unsafe commands");
  }

  @Test
  void aBareDrawingGetsATeamThatCanLiftIt() throws IOException {
    JsonNode result =
        Cli.run(
                "run",
                Cli.EXAMPLE.resolve("wall.dxf"),
                "--json",
                "--seed",
                3,
                "--workers",
                "Adversarial")
            .json();
    assertThat(result.path("complete").asBoolean()).isTrue();
    assertThat(result.path("installed").asInt()).isEqualTo(27);
    assertThat(result.path("edit_distance").doubleValue()).isZero();
    assertThat(result.path("human_events").findValuesAsText("change"))
        .isNotEmpty()
        .containsOnly("removed");
  }

  @Test
  void endsWithTheReasonWhenAMemberIsParked() throws IOException {
    Cli run = Cli.run("run", Cli.cellFile(folder, "simulation: {fault_rate: 1}"));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("not finished", "bottom_plate_1 failed");
  }

  @Test
  void readsACellFileAsWindowsSavesIt() throws IOException {
    Path clean = Cli.cellFile(folder, "robots:\n  - id: a\n    payload_kg: 15.5\n");
    Path saved =
        Files.writeString(
            folder.resolve("CELL.YML"),
            Files.readString(clean)
                .replace("15.5", "15,5")
                .replace("robots", "Robots")
                .replace("\n", "\r\n"),
            java.nio.charset.StandardCharsets.UTF_16);
    assertThat(Cli.run("run", saved))
        .isEqualTo(Cli.run("run", clean))
        .extracting(Cli::exit)
        .isEqualTo(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      robots: [{id: a, paylod_kg: 20}]                              | cell.yaml:2: unknown key 'paylod_kg'. Did you mean 'payload_kg'?
      robots: [{id: a, payload_kg: -20}]                            | cell.yaml:2: payload_kg is '-20'
      robots: [{id: a, payload_kg: 20,5}]                           | write a decimal point
      robots: [{id: a}]                                             | payload_kg is missing
      robots: [{id: a, payload_kg: 5}, {id: b, payload_kg: 5}]      | bottom_plate_1 weighs 15.1 kg, and the whole team lifts 10.0 kg
      robots: [{id: a, payload_kg: 20, base_m: [2, 0], reach_m: 2}] | no robot reaches stud_1
      robots: [{id: a, payload_kg: 20}, {id: a, payload_kg: 20}]    | two robots have the id 'a'
      robots: [{id: a, payload_kg: 20, driver: htp}]                | It is one of http, opcua, ros2, sim
      tool_by_role: {brace: nailer}                                 | brace_1 has the tools [nailer]
      robots: [{id: a                                               | cell.yaml:2: this is not valid YAML
      rules: nowhere                                                | nowhere: there is no such folder
      """)
  void refusesABadCellFileBeforeAnythingMoves(String line, String message) throws IOException {
    Cli run = Cli.run("run", Cli.cellFile(folder, line), "--data", folder.resolve("data"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void refusesAFileThatIsNotADrawing() throws IOException {
    Cli run =
        Cli.run(
            "run",
            Files.writeString(folder.resolve("notes.dxf"), "Buy more nails.\nAnd timber.\n"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("notes.dxf").hasLineCount(1);
  }

  @Test
  void refusesACycleAndNamesItsRules() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("rules")).resolve("site.drl"),
        RULE_HEAD
            + "rule \"Plate last\" when Member(id == \"stud_1\") then insert(new Prerequisite(\"bottom_plate_1\", \"stud_1\")); end");
    Cli run = Cli.run("run", Cli.cellFile(folder, "rules: rules"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("cycle", "bottom_plate_1 waits for stud_1", "Plate last");
  }

  /** Without the rule, robots move with a person in their way, and the simulator must say so. */
  @Test
  void theSimulatorCatchesAControllerThatLacksARule() throws IOException {
    Path rules = Files.createDirectory(folder.resolve("rules"));
    Files.writeString(rules.resolve("off.txt"), "A member whose place is seen empty is missing\n");
    Files.writeString(
        rules.resolve("site.drl"),
        """
        rule "Only what has never been in can be missing"
        when Sighting( presence == Presence.ABSENT, $m : member ) Belief( id == $m, lastSeen != Presence.PRESENT )
        then insert( new Seen( $m, Presence.ABSENT ) ); insert( new Missing( $m ) ); end
        """);
    Cli run =
        Cli.run(
            "run",
            Cli.cellFile(
                folder, "rules: rules\nsimulation: {workers: adversarial, interventions: 30}"));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("but a support is missing");
  }
}
