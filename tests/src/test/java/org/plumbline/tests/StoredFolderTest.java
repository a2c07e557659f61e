package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.kb.KnowledgeBase;

/** A data folder as format 1 wrote it, part-way through a job. Every release must open it whole. */
class StoredFolderTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir Path data;

  @BeforeEach
  void copy() throws IOException {
    try (Stream<Path> files = Files.list(STORED.resolve("data"))) {
      for (Path file : files.toList()) {
        Files.copy(file, data.resolve(file.getFileName()));
      }
    }
  }

  @Test
  void everyStatementIsStillThereAndStillRead(@TempDir Path other) {
    Graph stored = RDFParser.source(STORED.resolve("state.ttl")).toGraph();
    assertThat(exported(data).find().toSet()).containsAll(stored.find().toList());

    KnowledgeBase.create(other, KnowledgeBase.read(data, Instant.MAX, true).world());
    assertThat(exported(other).find().toSet()).containsAll(stored.find().toList());
  }

  @Test
  void itsPastCanBeAskedAndItsJobFinished() throws IOException {
    assertThat(
            Cli.run(
                    "query",
                    "--data",
                    data,
                    "--at",
                    "+0:01",
                    "--format",
                    "csv",
                    "ASK { ?m pl:status pl:Installed }")
                .out())
        .contains("false");
    assertThat(Cli.run("run", STORED, "--data", data, "--json").json().path("complete").asBoolean())
        .isTrue();
  }

  /**
   * These two folders have events, reasons, frames and a task. They are never regenerated either.
   */
  @ParameterizedTest
  @CsvSource({"wall,151,bottom_plate_1,Two for a plate", "task,28,c1,No rule objected"})
  void everyStoredEventAndReasonIsStillRead(
      String run, int events, String subject, String reason, @TempDir Path noRules)
      throws IOException {
    Path stored = Path.of("src/test/resources/format-1-events", run);
    assertThat(
            Cli.run("rules", "replay", noRules, "--data", stored, "--json")
                .json()
                .path("events")
                .asInt())
        .isEqualTo(events);
    assertThat(Cli.run("why", subject, "--data", stored).out()).contains(reason);
  }

  private static Graph exported(Path folder) {
    return RDFParser.fromString(Cli.run("export", "--data", folder).out(), Lang.TURTLE).toGraph();
  }
}
