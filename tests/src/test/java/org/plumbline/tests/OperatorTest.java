package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.jena.rdfconnection.RDFConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.RemotePlant;
import org.plumbline.kb.KnowledgeBase;

class OperatorTest {
  @TempDir Path folder;
  private LiveCell cell;

  @AfterEach
  void stopAndCheckTheShapes() {
    cell.close();
    assertThat(KnowledgeBase.read(folder.resolve("data"), Instant.MAX, true).violations())
        .isEmpty();
  }

  @Test
  void pausesResumesAndAborts() throws Exception {
    serve("");
    assertThat(operate("pause", "--reason", "=lunch, \"late\"").out())
        .contains("The job is paused: =lunch");
    assertThat(cell.command("a").isMissingNode()).isTrue();
    assertThat(
            operate("query", "SELECT ?why { ?job a pl:Job ; pl:reason ?why }", "--format", "csv")
                .out())
        .isEqualTo("why\r\n\"'=lunch, \"\"late\"\"\"\r\n");
    assertThat(operate("resume").out()).contains("move bottom_plate_1");
    assertThat(operate("abort", "--json").json().path("mode").asText()).isEqualTo("aborted");
    assertThat(operate("resume"))
        .satisfies(refused -> assertThat(refused.err()).contains("was aborted"))
        .extracting(Cli::exit)
        .isEqualTo(2);
  }

  @Test
  void aWithdrawnRobotsWorkMovesAndStatusSaysWhenNothingCan() throws Exception {
    serve("");
    assertThat(operate("withdraw", "b").out())
        .contains("No robots in service can install bottom_plate_1", "b is withdrawn");
    operate("return", "b");
    operate("mark", "bottom_plate_1", "installed");
    assertThat(cell.client.get("/plan").path("assignments").toString()).contains("\"b\"");
    operate("withdraw", "b");
    assertThat(cell.client.get("/plan").path("assignments"))
        .hasSize(15)
        .allMatch(robots -> robots.toString().equals("[\"a\"]"));
    assertThat(operate("mark", "bottom_plate_1", "missing").out()).contains("0 of 27");
    assertThat(operate("history", "bottom_plate_1").out())
        .contains(
            "A person added bottom_plate_1, on evidence o1 from operator", "A person removed");
    assertThat(operate("retry", "stud_0").err()).contains("Did you mean 'stud_1'");
  }

  @Test
  void aSilentRobotIsWithdrawn() throws Exception {
    serve("  - {id: c, payload_kg: 20, driver: http, deadline_s: 0.2}\n");
    ChildJvm.await(
        "the deadline",
        () ->
            cell.client
                .get("/status")
                .path("waiting_for")
                .toString()
                .contains("c is withdrawn (it did not answer c1 in time)"));
    assertThat(cell.command("a").path("robots").toString()).isEqualTo("[\"a\",\"b\"]");
  }

  @Test
  void peopleHoldUpAnInstallUntilTheyLeave() throws Exception {
    serve("");
    Stream.of("a", "a", "b", "b").forEach(cell::obey);
    assertThat(operate("people", "--box", 1, -0.5, 2, 1).out()).contains("a person is in the way");
    assertThat(operate("people").out()).contains("install bottom_plate_1");
    assertThat(operate("query", "holds").out())
        .contains("install bottom_plate_1", "while a person is in the way");
  }

  @Test
  void eachReportOfAPersonStandsThroughARestartUntilItsSourceOrAnOperatorClearsIt()
      throws Exception {
    serve("");
    List<Object> atTheStock = List.of(Map.of("min_m", List.of(2, -1.2), "max_m", List.of(3, -0.8)));
    operate("people", "--box", 2, -1.2, 3, -0.8);
    cell.client.post("/evidence", Map.of("occupied", atTheStock, "source", "curtain"));
    cell.close();
    serve("");

    cell.client.post("/evidence", Map.of("absent", List.of("stud_1"), "occupied", List.of()));
    assertThat(operate("people", "--source", "operator").out())
        .contains("a person is at the stock", "curtain reports a person")
        .doesNotContain("operator reports");
    assertThat(operate("people").out()).contains("move bottom_plate_1");
    assertThat(
            cell.client
                .select("SELECT ?text { ?n a pl:Notice ; pl:text ?text }")
                .findValuesAsText("value"))
        .contains(
            "An operator reports a person from (2.00, -1.20) to (3.00, -0.80) m",
            "curtain reports a person from (2.00, -1.20) to (3.00, -0.80) m",
            "An operator cleared the operators' report of a person",
            "An operator cleared the report of a person by curtain");
  }

  @Test
  void aBoxThatWasTypedInMillimetresIsRefused() throws Exception {
    serve("");

    assertThat(operate("people", "--box", 1200, 0, 1800, 600).err())
        .contains("nowhere near the cell", "in metres");
    assertThat(operate("people", "--box", 0, 0, 600, 400).exit()).isEqualTo(2);
    assertThat(cell.client.get("/status").path("people")).isEmpty();
  }

  @Test
  void aStrandedLoadIsFreedByEmptyingTheGrippers() throws Exception {
    serve("  - {id: c, payload_kg: 11, driver: http}\n");
    List<String> crew = new ArrayList<>();
    cell.client
        .get("/plan")
        .path("assignments")
        .path("bottom_plate_1")
        .forEach(robot -> crew.add(robot.asText()));
    Stream.of(0, 0, 1, 1).map(crew::get).forEach(cell::obey);

    assertThat(operate("withdraw", crew.get(0)).out()).contains("plumbline emptied " + crew.get(1));
    operate("emptied", crew.get(0));
    operate("emptied", crew.get(1));
    cell.see();

    assertThat(cell.command(crew.get(1)).path("skill").asText()).isEqualTo("move");
  }

  @Test
  void aSecondResultThatContradictsTheFirstIsRefused() throws Exception {
    serve("");
    JsonNode move = cell.command("a");
    cell.answer(move, "done", null);
    cell.answer(move, "done", null);

    assertThatThrownBy(() -> cell.answer(move, "failed", null))
        .hasMessageContaining("409")
        .hasMessageContaining("answered otherwise before");
    assertThat(cell.command("a").path("skill").asText()).isEqualTo("pick");
  }

  @Test
  void lateEvidenceIsToldWhatItCameTooLateFor() throws Exception {
    serve("");
    Stream.of("a", "a", "b", "b").forEach(cell::obey);
    String duringTheInstall = Instant.now().minusMillis(5).toString();
    Stream.of("a", "b").forEach(cell::obey);
    cell.see("bottom_plate_1");

    JsonNode answer =
        cell.client.post(
            "/evidence",
            Map.of("absent", List.of("bottom_plate_1", "stud_1"), "taken_at", duringTheInstall));

    assertThat(answer.path("outdated").toString()).isEqualTo("[\"bottom_plate_1\"]");
    assertThat(answer.path("installed").toString()).isEqualTo("[\"bottom_plate_1\"]");
    assertThatThrownBy(
            () ->
                cell.client.post(
                    "/evidence", Map.of("present", List.of(), "taken_at", "2999-01-01T00:00:00Z")))
        .hasMessageContaining("a time that has passed");
  }

  @Test
  void backsUpWhileTheCellRunsAndAnswersJenasRemoteClient() throws Exception {
    serve("");
    CompletableFuture<Void> building =
        CompletableFuture.runAsync(() -> new RemotePlant(cell.client).buildUntil(27));
    for (int copy = 0; copy < 3; copy++) {
      assertThat(operate("backup", folder.resolve("copy" + copy)).exit()).isZero();
      try (KnowledgeBase restored = KnowledgeBase.open(folder.resolve("copy" + copy))) {
        assertThat(restored.violations()).isEmpty();
      }
    }
    building.join();
    assertThat(operate("backup", folder.resolve("copy0")).err()).contains("not empty");
    assertThat(Cli.run("status", "--data", folder.resolve("copy0")).out())
        .startsWith("No controller is serving");
    try (RDFConnection remote = RDFConnection.queryConnect(cell.client.base() + "/sparql")) {
      List<String> ids = new ArrayList<>();
      remote.querySelect(
          "PREFIX pl: <https://plumbline.org/ns#> SELECT ?id { ?m pl:status pl:Installed ; pl:id ?id }",
          row -> ids.add(row.getLiteral("id").getString()));
      assertThat(ids).hasSize(27);
      assertThat(remote.queryDescribe("DESCRIBE <urn:plumbline:robot:a>").size()).isGreaterThan(10);
    }
  }

  private void serve(String more) throws Exception {
    cell = new LiveCell(LiveCell.cellFile(folder, more), folder.resolve("data"));
  }

  private Cli operate(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of(arguments), Stream.of("--data", folder.resolve("data"))).toArray());
  }
}
