package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.tests.Polling.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.Client;

class ReloadTest {
  @TempDir Path folder;
  private LiveCell cell;

  @BeforeEach
  void start() throws Exception {
    Files.createDirectories(folder.resolve("rules"));
    cell = new LiveCell(LiveCell.cellFile(folder, "rules: rules\n"), folder.resolve("data"));
  }

  @AfterEach
  void stop() {
    cell.close();
  }

  @Test
  void aSavedRuleTakesOverAndABrokenOneDoesNot() throws Exception {
    String first = rules().path("version").asText();
    cell.see("bottom_plate_1");
    String second =
        takeUp(
            """
        rule "Two for a stud" when Member( role == "stud", $m : id ) then insertLogical( new Coalition( $m, 2 ) ); end
        rule "Last" when Member( id == "stud_6" ) then insertLogical( new Prerequisite( "stud_6", "stud_1" ) ); end
        """);
    JsonNode plan = cell.client.get("/plan").path("assignments");
    assertThat(plan.path("stud_1")).hasSize(2);
    assertThat(plan.has("stud_6")).isFalse();
    assertThat(cell.client.get("/design").toString()).contains("Last");
    assertThat(
            cell.client
                .get("/why/bottom_plate_1?topic=installed")
                .findValuesAsText("rules_version"))
        .containsOnly(first);
    assertThat(cell.client.get("/why/stud_1?topic=robot").findValuesAsText("rules_version"))
        .containsOnly(second);

    save("rule \"Broken\"\nwhen\n  Member( rol == \"stud\" )\nthen\nend\n");
    await(() -> rules().hasNonNull("problem"));
    assertThat(rules().path("version").asText()).isEqualTo(second);
    assertThat(Cli.run("status", "--data", folder.resolve("data")).out())
        .contains("The saved rules are refused", "site.drl:3: Member has no field 'rol'");
    assertThat(cell.client.get("/status").path("mode").asText()).isEqualTo("running");

    save("rule \"Quit\" when Report( failed == true ) then System.exit( 1 ); end");
    awaitProblem("site.drl:1: 'exit' would end the controller");

    save("// None.");
    await(() -> !rules().path("version").asText().equals(second) && !rules().hasNonNull("problem"));
    assertThat(cell.client.get("/plan").path("assignments").has("stud_6")).isTrue();
    assertThat(cell.client.send("POST", "/api/v1/rules", "rule x when then end", Map.of()).status())
        .isEqualTo(405);
  }

  @Test
  void aSavedTableTakesOverAndAnOrderIsNoSupport() throws Exception {
    Files.writeString(
        folder.resolve("rules/crews.drl.csv"),
        """
        RuleTable Crews
        CONDITION;ACTION
        $m : Member;
        role;"insertLogical( new Coalition( $m.id(), $param ) );"
        Role;Robots
        stud;2
        """);
    takeUp(
        "rule Last when Member( id == \"stud_6\" ) then insertLogical( new Prerequisite( \"stud_6\", \"stud_1\" ) ); end");
    cell.see("bottom_plate_1", "stud_6");
    // It would have no crew if it counted as installed.
    assertThat(cell.client.get("/plan").path("assignments").path("stud_1")).hasSize(2);
  }

  @Test
  void noRobotIsSentOnASaveThatIsUnderWay() throws Exception {
    String byHand =
        "rule Bolts when Member( role == \"bottom_plate\", $m : id ) then insertLogical( new ByHand( $m, \"bolts\" ) ); end";
    String version = takeUp(byHand);
    Path site = folder.resolve("rules/site.drl");

    save("");
    awaitProblem("site.drl: the file is empty, which is taken for a save under way");
    Files.delete(site);
    awaitProblem("the folder is empty of rules");
    Files.delete(site.getParent());
    awaitProblem("the folder has gone");
    assertThat(rules().path("version").asText()).isEqualTo(version);

    // The folder comes back file by file, the second while the first is being tried or has passed.
    Files.createDirectory(site.getParent());
    save("// Its rule has moved.");
    Thread.sleep(700);
    Files.writeString(site.resolveSibling("bolts.drl"), byHand);
    await(
        () -> {
          assertThat(cell.command("a").isMissingNode()).isTrue();
          return !rules().path("version").asText().equals(version);
        });
    assertThat(rules().path("overrides").toString()).contains("bolts.drl adds 1 rule");
  }

  @Test
  void aRuleThatFailsPausesTheCellAndCommitsNothing() throws Exception {
    springTrap("Integer.parseInt( $m );", "failed in its 'then' part");
    springTrap("insert( new Sighting( $m, Presence.PRESENT, 1 ) );", "keeps firing");
    springTrap("Thread.sleep( 600000 );", "does not finish");

    takeUp("// None.");
    cell.client.post("/resume", Map.of());
    cell.see("bottom_plate_1");
    assertThat(cell.client.get("/status").path("installed").asInt()).isEqualTo(1);
  }

  private void springTrap(String then, String words) throws Exception {
    // No check can guess the sighting that this one waits for.
    takeUp(
        "rule \"Trap\" when Sighting( member matches \"bottom_plate_.\", $m : member ) then "
            + then
            + " end");
    cell.client.post("/resume", Map.of());
    Client.Response refused =
        cell.client.send(
            "POST", "/api/v1/evidence", "{\"present\": [\"bottom_plate_1\"]}", Map.of());
    assertThat(refused.status()).isEqualTo(503);
    JsonNode status = cell.client.get("/status");
    assertThat(status.path("mode").asText()).isEqualTo("paused");
    assertThat(status.path("waiting_for").get(0).asText())
        .contains("\"Trap\" (rules/site.drl:1)", words);
    assertThat(status.required("installed").asInt()).isZero();
    assertThat(cell.command("a").isMissingNode()).isTrue();
  }

  private void awaitProblem(String words) throws InterruptedException {
    await(() -> rules().path("problem").asText("").contains(words));
  }

  private String takeUp(String text) throws Exception {
    JsonNode before = rules().path("version");
    save(text);
    await(() -> !rules().path("version").equals(before) || rules().hasNonNull("problem"));
    assertThat(rules().path("problem").asText("")).isEmpty();
    return rules().path("version").asText();
  }

  private void save(String text) throws IOException {
    Files.writeString(folder.resolve("rules/site.drl"), text);
  }

  private JsonNode rules() {
    return cell.client.get("/status").path("rules");
  }
}
