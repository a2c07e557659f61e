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

  private static Graph exported(Path folder) {
    return RDFParser.fromString(Cli.run("export", "--data", folder).out(), Lang.TURTLE).toGraph();
  }
}
