package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.Walls;

/** A wall built from the frames that the simulator renders. */
class SimulatedCameraTest {
  @TempDir Path folder;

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
}
