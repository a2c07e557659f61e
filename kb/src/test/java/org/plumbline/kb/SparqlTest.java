package org.plumbline.kb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.World;

class SparqlTest {
  private final KnowledgeBase knowledge = KnowledgeBase.inMemory();

  @BeforeEach
  void commission() {
    knowledge.commit(
        Fixtures.commissioned(
            Fixtures.wall(Map.of("plate", List.of(), "stud", List.of("plate"))), World.EMPTY));
  }

  @Test
  void answersWithPredefinedPrefixes() {
    assertThat(
            csv(
                "SELECT ?id { ?m a pl:Member ; pl:id ?id ; pl:status pl:Uninstalled ; pl:prerequisite/pl:id 'plate' }"))
        .isEqualTo("id\r\nstud\r\n");
    assertThat(csv("SELECT ?label FROM pl:vocabulary { pl:massKg rdfs:label ?label }"))
        .isEqualTo("label\r\nmass\r\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { SERVICE <urn:x> { ?s ?p ?o } }",
        "ASK { FILTER EXISTS { SERVICE SILENT <urn:x> { ?s ?p ?o } } }",
        "DROP ALL",
        "SELECT WHERE"
      })
  void refusesWhatIsNotALocalQuery(String text) {
    assertThatThrownBy(() -> Sparql.parse(text)).isInstanceOf(BadInput.class);
  }

  @Test
  void neverLoadsAGraphThatAQueryNames(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("outside.ttl"), "<urn:a> <urn:b> <urn:c> .");
    assertThat(csv("SELECT ?s FROM <" + file.toUri() + "> { ?s ?p ?o }")).isEqualTo("s\r\n");
  }

  @Test
  void stopsAtItsLimits() {
    String endless = "{ GRAPH ?g { ?a ?b ?c . ?d ?e ?f . ?h ?i ?j . ?k ?l ?m } }";
    assertThatThrownBy(
            () ->
                knowledge.query(
                    Sparql.parse("SELECT (COUNT(*) AS ?n) " + endless)
                        .within(Duration.ofMillis(50))))
        .hasMessageContaining("limit of 0.05 s");
    assertThatThrownBy(
            () ->
                knowledge.query(Sparql.parse("SELECT ?a " + endless).within(Duration.ofMinutes(5))))
        .hasMessageContaining("more than 100000 results");
  }

  private String csv(String query) {
    return new String(knowledge.query(Sparql.parse(query)).as("text/csv"), UTF_8);
  }
}
