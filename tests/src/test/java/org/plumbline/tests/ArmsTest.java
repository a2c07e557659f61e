package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArmsTest {
  private static final String LEFT = ArmCells.arm(0.2, 1.5, "");
  private static final String RIGHT = ArmCells.arm(2.7, 4, "");

  @TempDir Path folder;

  private Path cell(String lines) throws IOException {
    return ArmCells.withWall(folder, lines);
  }

  @Test
  void theExampleIsBuiltWithEachMemberGivenToAnArmThatReachesIt() throws IOException {
    Cli run = Cli.run("run", ArmCells.EXAMPLE, "--json", "--data", folder);
    JsonNode rows =
        Cli.run(
                "query",
                "--json",
                "--data",
                folder,
                "SELECT ?reaches { ?command pl:skill pl:Install ; pl:robot ?robot ; pl:member ?member "
                    + "BIND (EXISTS { ?robot pl:reachesMember ?member } AS ?reaches) }")
            .json()
            .at("/results/bindings");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err()).contains("left and right installed bottom_plate_1");
    assertThat(rows.findValuesAsText("value")).hasSizeGreaterThan(8).containsOnly("true");
    assertThat(Cli.run("run", ArmCells.EXAMPLE, "--json").json().path("makespan_s"))
        .isEqualTo(run.json().path("makespan_s"));
  }

  @Test
  void reachShowsTheGripsAndWhyThereAreNone() {
    Cli reach = Cli.run("reach", ArmCells.EXAMPLE);

    assertThat(reach.exit()).isZero();
    assertThat(reach.out())
        .containsPattern("bottom_plate_1 +11.2 +left and right +-1.05 m, 7.2 kg; 1.89 m, 4.0 kg")
        .containsPattern("stud_1 +2.7 +right +no: out of reach at the wall");
  }

  @Test
  void aStockOutOfReachIsRefusedBeforeAnythingMoves() throws IOException {
    Path file = cell(ArmCells.pair(LEFT, RIGHT).replace("[3.6, -0.4]", "[3.6, -2]"));
    Cli run = Cli.run("run", file);
    Cli reach = Cli.run("reach", file);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err())
        .contains("no arm reaches stud_6 at both the stock and the wall", "plumbline reach");
    assertThat(reach.exit()).isEqualTo(1);
    assertThat(reach.out())
        .contains("out of reach at the stock", "No arms can install stud_6, stud_7, stud_8.");
  }

  @Test
  void payloadsThatAddUpAreNotEnoughIfNoGripsBalanceThem() throws IOException {
    Cli run =
        Cli.run(
            "run",
            cell(
                ArmCells.pair(LEFT, RIGHT)
                    .replace("payload_kg: 9", "payload_kg: 11")
                    .replace("payload_kg: 5", "payload_kg: 0.4")));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("no arms can share bottom_plate_1");
  }

  @Test
  void whatIsInTheWayIsNamedAndTheRulesParkTheMember() throws IOException {
    Cli run =
        Cli.run(
            "run",
            "--json",
            cell(
                ArmCells.pair(LEFT, RIGHT)
                    + "objects: [{id: toolbox, label: toolbox, center_m: [0.02, 0.5, 0.1], size_m: [0.2, 0.3, 0.2]}]"));

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.json().path("installed").asInt()).isEqualTo(8);
    assertThat(run.json().path("diagnoses"))
        .hasSize(5)
        .allSatisfy(
            diagnosis -> {
              assertThat(diagnosis.path("cause").asText()).isEqualTo("no_path");
              assertThat(diagnosis.path("member").asText()).isEqualTo("stud_1");
              assertThat(diagnosis.path("reason").asText())
                  .isEqualTo("toolbox is in the way at the goal");
            });
  }

  @Test
  void armsWithOneStockTakeTurnsAtIt() throws IOException {
    Cli run =
        Cli.run(
            "run",
            "--json",
            cell(
                ArmCells.pair(LEFT, RIGHT)
                    .replaceAll("stock_m: \\[.*?]", "stock_m: [2.1, -0.15]")));

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.json().required("diagnoses")).isEmpty();
  }

  @Test
  void aSimulatedLiftCarriesOnAfterARestart() throws Exception {
    Path file = cell(ArmCells.pair(LEFT, RIGHT).replace("speed_share: 1", "speed_share: 0.05"));
    try (LiveCell cell = new LiveCell(file, folder.resolve("data"), "--pace", "30")) {
      ChildJvm.await(
          "the lift", () -> cell.command("left").path("skill").asText().equals("install"));
      cell.client.post("/pause", Map.of());
    }
    try (LiveCell cell = new LiveCell(file, folder.resolve("data"), "--pace", "100")) {
      cell.client.post("/resume", Map.of());
      ChildJvm.await("the plate", () -> !cell.client.get("/assembly").path("installed").isEmpty());

      assertThat(cell.client.get("/diagnoses")).isEmpty();
    }
  }

  @Test
  void theMapIsInForceInTheLoop() throws Exception {
    Path example = ArmCells.EXAMPLE.resolveSibling("09-into-a-bin");
    try (LiveCell cell = new LiveCell(example, folder, "--pace", "30")) {
      ArmCells.perform(cell, "picker", "MoveTo(carton)");

      assertThat(cell.client.get("/diagnoses").at("/0/reason").asText())
          .startsWith("something in the map is in the way");
    }
  }

  @Test
  void anArmCarriesOutEveryProposedSkill() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("cell.yaml"), ArmCells.bench("") + "simulation: {blind_rate: 0}");
    try (LiveCell cell = new LiveCell(file, folder.resolve("data"), "--pace", "30")) {
      for (String action :
          List.of(
              "Look(bench)",
              "Pick(block)",
              "Rotate(block, 45)",
              "Operate(base, 0.05, 0, 0.2, 0, 0, 0)",
              "MoveTo(tray)",
              "Place(block, tray)",
              "Operate(base, 0, 0, 0.1, 0, 0, 0)",
              "MoveTo(chest, handle)",
              "CloseGripper()",
              "Operate(tool, 0, 0, -0.15, 0, 0, 0)",
              "OpenGripper()",
              "Move(bench)",
              "Navigate(crate)")) {
        ArmCells.perform(cell, "left", action);
        ArmCells.awaitScan(cell);

        assertThat(cell.client.get("/diagnoses")).as(action).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tip: palm|tip: plam|there is no link 'plam' to be the tip. Did you mean 'palm'?",
        "home: [0.8, 1.05,|home: [0.8,|give 7 numbers, with decimal points: home: [rail, pan, lift",
        "home: [0.8,|home: [8,|home has rail at 8.0",
        "-1.62|-3.1|two of the arm's links",
        "[0.2, 1.5]|[1.5, 0.2]|travel_m from least to most",
        "id: left,|id: left, driver: ros2,|the ros2 driver needs",
        "id: left,|id: left, ros2: {url: x},|Write driver: ros2",
        "id: left,|id: left, driver: ros2, ros2: {url: 'http://127.0.0.1:1'},|Write it like ws://HOST:9090",
        "id: left,|id: left, driver: opcua, opcua: {url: 'opc.tcp://127.0.0.1:1', nodes: {each: 'ns=2;s=*'}},|a secure connection needs server_certificate",
        "id: left,|id: left, driver: opcua, opcua: {url: 'opc.tcp://127.0.0.1:1', nodes: {each: 'Left.*'}},|'Left.command_id' is not a node id"
      })
  void aBadSetUpIsRefusedWithItsRemedy(String good, String bad, String message) throws IOException {
    Cli run =
        Cli.run(
            "reach",
            cell(("robots: [{id: left, payload_kg: 12, " + LEFT + "}]").replace(good, bad)));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
