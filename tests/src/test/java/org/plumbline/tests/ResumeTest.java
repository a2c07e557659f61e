package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.Client;
import org.plumbline.bench.RemotePlant;
import org.plumbline.cell.Main;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.plan.Job;

class ResumeTest {
  private static final List<String> VIEWS =
      List.of(
          "/assembly",
          "/plan",
          "/diagnoses",
          "/robots/a/command",
          "/robots/b/command",
          "/robots/a/tree",
          "/robots/b/tree");

  @TempDir Path folder;

  @Test
  void afterAKillAllComesBackAndNothingNewStartsBeforeEvidence() throws Exception {
    Path cellFile = LiveCell.cellFile(folder, "");
    List<JsonNode> before;
    try (ChildJvm first =
        new ChildJvm(
            Main.class.getName(), "serve", cellFile, "--port", 0, "--data", data(), "--json")) {
      Client client =
          new Client(
              URI.create(
                  new ObjectMapper()
                      .readTree(first.process.inputReader(UTF_8).readLine())
                      .path("url")
                      .asText()));
      new RemotePlant(client).buildUntil(5);
      before = VIEWS.stream().map(client::get).toList();
      assertThat(Cli.run("run", cellFile, "--data", data()).err())
          .contains("another controller is using this folder");
    }
    try (LiveCell cell = new LiveCell(cellFile, data())) {
      assertThat(VIEWS.stream().map(cell.client::get).toList()).isEqualTo(before);
      cell.obey("a");
      assertThat(cell.command("a").isMissingNode()).isTrue();
      assertThat(Cli.run("status", "--data", data()).out())
          .contains("has not been seen since the restart");
      cell.see();
      assertThat(cell.command("a").isMissingNode()).isTrue();
      cell.see("bottom_plate_1");
      assertThat(cell.command("a").path("skill").asText()).isEqualTo("pick");
    }
  }

  @Test
  void aRevisedDrawingIsRefusedWithTheDifferenceAndThenTakenUpKeepingIds() throws Exception {
    Path cellFile = buildOn("bottom_plate_1", "stud_8");
    String extraStud =
        "0\nLWPOLYLINE\n70\n1\n10\n45\n20\n45\n10\n90\n20\n45\n10\n90\n20\n900\n10\n45\n20\n900\n";
    revise(drawing -> drawing.replace("ENTITIES\n", "ENTITIES\n" + extraStud));

    Cli refused = Cli.run("run", cellFile, "--data", data());
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("another design", "--revise", "new: stud_9, 0.855 m long");

    for (String[] options : List.of(new String[] {"--revise"}, new String[0])) {
      try (LiveCell cell = new LiveCell(cellFile, data(), options)) {
        assertThat(cell.client.get("/assembly").path("installed"))
            .extracting(JsonNode::asText)
            .containsExactly("bottom_plate_1", "stud_8");
        assertThat(
                cell.client
                    .select("SELECT ?at { ?m pl:id 'stud_8' ; pl:centerM ?at }")
                    .findValue("value")
                    .asText())
            .startsWith("POINT(4.777");
        assertThat(cell.client.get("/plan").path("assignments").has("stud_9")).isTrue();
      }
    }
  }

  @Test
  void aRevisionMayNotDropWhatIsBuilt() throws Exception {
    Path cellFile = buildOn("bottom_plate_1", "stud_2");
    revise(drawing -> drawing.replace("\n577.5\n", "\n500\n").replace("\n622.5\n", "\n545\n"));
    Cli refused = Cli.run("run", cellFile, "--data", data(), "--revise");
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("no place for members that are in the wall", "stud_2");
  }

  @Test
  void aSimulationCannotWriteToARealCellsRecord() throws Exception {
    buildOn("bottom_plate_1");
    assertThat(Cli.run("run", folder.resolve("wall.dxf"), "--data", data()).err())
        .contains("records a real cell");
  }

  @Test
  void aFolderThatIsMovedAwayPausesTheCellUntilItIsBackAndAnOperatorResumes() throws Exception {
    try (LiveCell cell = new LiveCell(LiveCell.cellFile(folder, ""), data())) {
      Files.move(data(), folder.resolve("away"));
      Polling.await(() -> cell.client.get("/status").path("mode").asText().equals("paused"));
      assertThat(cell.client.get("/status").path("waiting_for").toString())
          .contains("was moved or deleted");
      assertThat(cell.command("a").isMissingNode()).isTrue();
      assertThat(cell.client.send("POST", "/api/v1/resume", "", Map.of()).status()).isEqualTo(503);

      Files.move(folder.resolve("away"), data());
      Polling.await(() -> Cli.run("resume", "--data", data()).exit() == 0);
      assertThat(cell.command("a").path("id").asText()).isEqualTo("c3");
    }
  }

  @Test
  void aRecordWithAWrongYearIsWarnedOfAndCanBeRedated() throws Exception {
    Path cellFile = buildOn("bottom_plate_1");
    Instant started;
    try (KnowledgeBase knowledge = KnowledgeBase.open(data())) {
      started = Job.in(knowledge.world()).startedAt();
      Draft nextYear = new Draft(knowledge.world(), Instant.now().plus(Duration.ofDays(365)));
      nextYear.nextId("n");
      knowledge.commit(nextYear);
    }
    try (LiveCell cell = new LiveCell(cellFile, data())) {
      cell.see("stud_1");
      assertThat(Cli.run("status", "--data", data()).out())
          .contains("365 days ahead of the system clock", "import --redate");
    }
    Path redated = folder.resolve("redated");
    Cli.run("export", folder.resolve("job.ttl"), "--data", data());
    Cli.run("import", folder.resolve("job.ttl"), "--data", redated, "--redate");
    try (LiveCell cell = new LiveCell(cellFile, redated)) {
      assertThat(cell.client.get("/status").has("clock")).isFalse();
      assertThat(cell.client.get("/human-events").findValuesAsText("at"))
          .map(Instant::parse)
          .hasSize(2)
          .isSorted()
          .allMatch(at -> at.isAfter(started) && at.isBefore(Instant.now()));
    }
  }

  private Path data() {
    return folder.resolve("data");
  }

  private Path buildOn(String... members) throws Exception {
    Path cellFile = LiveCell.cellFile(folder, "");
    Files.copy(Cli.EXAMPLE.resolve("wall.dxf"), folder.resolve("wall.dxf"));
    Files.writeString(
        cellFile, Files.readString(cellFile).replaceFirst("design: .*", "design: wall.dxf"));
    try (LiveCell cell = new LiveCell(cellFile, data())) {
      cell.see(members);
    }
    return cellFile;
  }

  private void revise(UnaryOperator<String> edit) throws IOException {
    Files.writeString(
        folder.resolve("wall.dxf"), edit.apply(Files.readString(folder.resolve("wall.dxf"))));
  }
}
