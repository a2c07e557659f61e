package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.kb.BuiltInQuery;
import org.plumbline.kb.KnowledgeBase;

/** Questions about one finished build of the example, whose memory holds only 20 of each record. */
class RecordCommandsTest {
  @TempDir static Path folder;
  private static Path data;
  private static Cli run;

  @BeforeAll
  static void build() throws IOException {
    data = folder.resolve("data");
    run =
        Cli.run(
            "run",
            Cli.cellFile(
                folder,
                "history: {recent_records: 20}\nsimulation: {workers: adversarial, interventions: 3, fault_rate: 0.1}"),
            "--data",
            data,
            "--json");
    assertThat(run.exit()).isZero();
  }

  @Test
  void oldRecordsLeaveMemoryAndStayInTheJournal() throws IOException {
    String commands = "SELECT ?c { ?c a pl:Command }";
    assertThat(rows(commands)).hasSizeLessThan(45);
    assertThat(Cli.run("query", "--data", data, commands).err()).contains("--history");
    assertThat(rows(commands, "--history"))
        .hasSize(rows("SELECT ?n { ?c pl:id 'c' ; pl:lastNumber ?n }").findValue("value").asInt());
    assertThat(
            rows(
                "SELECT DISTINCT ?m { ?i a pl:Installation ; pl:member ?m ; prov:used/pl:source ?source }"))
        .hasSize(27);
  }

  @Test
  void answersForAnEarlierMoment() throws IOException {
    String installed = "SELECT ?m { ?m pl:status pl:Installed }";
    Instant first =
        Instant.parse(rows("installed-by", "--history").get(0).path("at").path("value").asText());
    assertThat(rows(installed, "--at", first.minusMillis(1))).isEmpty();
    assertThat(rows(installed, "--at", first)).hasSize(1);
    assertThat(rows("blocked", "--at", "+0:01")).hasSize(26);
    assertThat(rows("frontier", "--at", first)).hasSize(15);
    assertThat(Cli.run("query", "--data", data, "progress", "--at", "2001-01-01 12:00").err())
        .contains("had not started");
  }

  @Test
  void builtInQueriesAgreeWithTheRun() throws IOException {
    assertThat(sum("progress", "installed")).isEqualTo(27);
    assertThat(sum("cut-list", "pieces")).isEqualTo(27);
    assertThat(sum("openings", "installed")).isEqualTo(12);
    assertThat(sum("failures", "failures"))
        .isEqualTo(run.json().path("diagnoses").size())
        .isPositive();
    assertThat(sum("installed-by", "failures")).isEqualTo(run.json().path("diagnoses").size());
    assertThat(sum("load", "installed"))
        .isEqualTo(rows("SELECT * { ?i pl:installedBy ?r }", "--history").size());
    assertThat(rows("interventions")).hasSameSizeAs(run.json().path("human_events")).isNotEmpty();
    assertThat(rows("robots")).hasSize(2);
    assertThat(Cli.run("query").out()).hasLineCount(BuiltInQuery.ALL.size() + 1);
  }

  @Test
  void builtInQueriesShowWhatIsWrong() throws Exception {
    Path stuck = folder.resolve("stuck");
    try (LiveCell cell =
        new LiveCell(LiveCell.cellFile(Files.createDirectory(stuck), ""), stuck.resolve("data"))) {
      cell.client.post(
          "/evidence", Map.of("present", List.of("stud_1"), "absent", List.of("bottom_plate_1")));
      for (int attempt = 0; attempt < 5; attempt++) {
        cell.answer(cell.command("a"), "failed", null);
        cell.see();
      }
      assertThat(cell.client.get("/queries/unsupported").findValuesAsText("value"))
          .containsExactly("stud_1", "bottom_plate_1");
      assertThat(cell.client.get("/queries/parked").findValuesAsText("value"))
          .containsExactly("bottom_plate_1", "5", "collision");
      assertThat(cell.client.get("/queries/timeline").toString()).contains("waits for an operator");
    }
  }

  @Test
  void takesAQueryFromAFileAndNamesItInAnError() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mine.rq"),
            "CONSTRUCT WHERE {\r\n ?r pl:payloadKg ?kg }",
            java.nio.charset.StandardCharsets.UTF_16);
    assertThat(Cli.run("query", "--data", data, file).out())
        .contains("<urn:plumbline:robot:left>", "pl:payloadKg");
    assertThat(
            Cli.run("query", "--data", data, Files.writeString(file, "SELECT *\nWHERE { ?a ?b }"))
                .err())
        .contains("mine.rq", "line 2");
    assertThat(Cli.run("query", "--data", data, "progres").err())
        .contains("Did you mean 'progress'");
  }

  @Test
  void tellsAMembersStory() {
    assertThat(Cli.run("history", "bottom_plate_1", "--data", data).out())
        .containsSubsequence(
            "move bottom_plate_1",
            "pick bottom_plate_1",
            "install bottom_plate_1",
            "left and right installed bottom_plate_1, on evidence");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ttl", "trig", "jsonld"})
  void anExportImportsToTheSameState(String extension) {
    Path file = folder.resolve("wall." + extension);
    assertThat(Cli.run("export", file, "--data", data).exit()).isZero();
    assertThat(Cli.run("import", file, "--data", folder.resolve(extension)).err()).isEmpty();
    assertThat(KnowledgeBase.read(folder.resolve(extension), Instant.MAX, true).world())
        .isEqualTo(KnowledgeBase.read(data, Instant.MAX, true).world());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<urn:plumbline:member:stud_1> pl:massKg 'heavy' . | pl:massKg",
        "<urn:plumbline:member:bottom_plate_1> pl:prerequisite <urn:plumbline:member:stud_1> . | cannot wait for itself",
        "<urn:plumbline:member:stud_1> pl:colour 'red' . | would be lost",
        "<urn:a> <urn:b> | bad.ttl:"
      })
  void refusesAnImportThatIsNotAWholeState(String addition, String message) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("bad.ttl"), Cli.run("export", "--data", data).out() + addition);
    assertThat(Cli.run("import", file, "--data", folder.resolve("refused")).err())
        .contains(message);
    assertThat(folder.resolve("refused")).doesNotExist();
  }

  private static int sum(String query, String column) throws IOException {
    return rows(query, "--history").findValues(column).stream()
        .mapToInt(cell -> cell.path("value").asInt())
        .sum();
  }

  private static JsonNode rows(String query, Object... options) throws IOException {
    Cli asked =
        Cli.run(
            Stream.concat(Stream.of("query", "--data", data, "--json", query), Stream.of(options))
                .toArray());
    assertThat(asked.exit()).as(asked.err()).isZero();
    return asked.json().path("results").path("bindings");
  }
}
