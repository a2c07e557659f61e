package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.CompletedOperation;
import org.plumbline.ontology.internal.PlannedOperation;

/** Nailing and an inspection on the example's wall, from the command line and over HTTP. */
class OperationsAtJunctionsTest {
  private static final String NAILING =
      """
      rule "Each stud is nailed to the bottom plate"
      when
          Member( role == "stud", $stud : id )
          $at : Junction( first == "bottom_plate_1", second == $stud )
      then insertLogical( new Operation( "nail", $at, "nailer", 4 ) ); end
      """;

  @TempDir Path folder;

  @Test
  void aSimulatedTeamNailsEveryStudThroughFaultsAndWorkers() throws IOException {
    rules(NAILING);
    Path cell =
        Cli.cellFile(
            folder,
            """
            rules: rules
            robots: [{id: a, payload_kg: 11}, {id: b, payload_kg: 11, tools: [nailer]}]
            simulation: {workers: adversarial, fault_rate: 0.1, seed: 3}
            """);

    JsonNode run = Cli.run("run", cell, "--data", folder.resolve("data"), "--json").json();

    assertThat(run.path("complete").asBoolean()).as("%s", run).isTrue();
    World world = KnowledgeBase.read(folder.resolve("data"), Instant.MAX, false).world();
    assertThat(world.all(CompletedOperation.class))
        .hasSameSizeAs(world.all(PlannedOperation.class))
        .allMatch(done -> done.robot().equals("b"));
    assertThat(world.all(PlannedOperation.class))
        .isNotEmpty()
        .allSatisfy(
            nail -> {
              Member stud = world.get(Member.class, nail.member());
              assertThat(nail.placeM().x())
                  .isCloseTo(
                      (stud.outlineM().min().x() + stud.outlineM().max().x()) / 2, within(1e-3));
              assertThat(nail.placeM().y()).isCloseTo(0.045, within(1e-3));
            });
  }

  @Test
  void aRobotIsToldWhereAndAPersonSignsTheirOwnOff() throws Exception {
    rules(
        NAILING
            + """
            rule "The plate is inspected" when Member( role == "bottom_plate", $m : id )
            then insertLogical( new Operation( "inspect", $m, "person", 0 ) ); end
            """);
    Path data = folder.resolve("data");
    Path file =
        Cli.cellFile(
            folder,
            "rules: rules\nrobots: [{id: a, payload_kg: 30, driver: http, tools: [nailer]}]");
    try (LiveCell cell = new LiveCell(file, data)) {
      assertThat(Cli.run("sign-off", "inspect:bottom_plate_1", "--data", data).err())
          .contains("cannot be signed off before");
      cell.see("bottom_plate_1", "stud_1");

      JsonNode nail = cell.command("a");
      assertThat(
              List.of(
                  nail.path("skill").asText(),
                  nail.path("operation").asText(),
                  nail.path("member").asText()))
          .containsExactly("operation", "nail", "stud_1");
      assertThat(nail.at("/place/position_m/1").asDouble()).isEqualTo(0.045);
      assertThat(Cli.run("status", "--data", data).out())
          .contains("inspect:bottom_plate_1 waits for a person's sign-off");

      Cli.run("sign-off", "inspect:bottom_plate_1", "--reason", "straight", "--data", data);

      assertThat(cell.client.get("/operations").findValuesAsText("signed_by"))
          .contains("an operator");
      assertThat(Cli.run("why", "bottom_plate_1", "operation", "--data", data).out())
          .contains("was signed off by", "straight", "The plate is inspected");
    }
  }

  private void rules(String text) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("rules")).resolve("site.drl"), text);
  }
}
