package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.tests.Polling.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.Client;

/** A site's classes, tables and live facts, through the commands and routes. */
class SiteKnowledgeTest {
  private static final String TERMS =
      """
      @prefix site: <https://example.org/site#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
      site:Moisture a rdfs:Class . site:Probe rdfs:subClassOf site:Moisture .
      site:member rdfs:domain site:Moisture ; rdfs:range xsd:string .
      site:percent rdfs:domain site:Moisture ; rdfs:range xsd:double ; rdfs:comment "Water by mass." .
      site:xM rdfs:domain site:Probe ; rdfs:range xsd:integer .
      site:takenAt rdfs:domain site:Probe ; rdfs:range xsd:dateTime .
      [] sh:targetClass site:Moisture ; sh:property [ sh:path site:percent ; sh:maxInclusive 100 ] .
      """;
  private static final String RULES =
      """
      rule "Wet" when Moisture( percent > 19, $m : member ) then insertLogical( new OnHold( $m, "wet" ) ); end
      rule "Dry" when Moisture( percent < 5, $m : member ) then insertLogical( new OnHold( $m, "dry" ) ); end
      rule "Far" when Probe( xM > 2, $m : member ) then insertLogical( new OnHold( $m, "far" ) ); end
      rule "Long" when Limit( $role : role, $most : longestM ) Member( role == $role, lengthM > $most, $m : id )
      then insertLogical( new OnHold( $m, "long" ) ); end
      """;
  private static final String READINGS =
      "PREFIX site: <https://example.org/site#> SELECT ?percent { ?it a site:Moisture ; site:percent ?percent }";

  @TempDir Path folder;
  private Path file;
  private Path data;

  @BeforeEach
  void write() throws IOException {
    save("knowledge/site.ttl", TERMS);
    save("knowledge/Limit.csv", "role,longestM\nstud,\nsill,9\n");
    save("rules/site.drl", RULES);
    file = LiveCell.cellFile(folder, "rules: rules\nknowledge: knowledge\n");
    data = folder.resolve("data");
  }

  @Test
  void aLiveFactHoldsAMemberAndStaysOnRecord() throws Exception {
    String before;
    try (LiveCell cell = new LiveCell(file, data)) {
      assertThat(put(cell, "Probe/m", "{'member': 'stud_1'}").status()).isEqualTo(200);
      assertThat(held(cell)).as("a missing value is not 0").isEmpty();
      put(
          cell,
          "Probe/m",
          "{'member': 'stud_1', 'percent': 23.5, 'takenAt': '2026-03-01T09:00:00+01:00'}");
      put(cell, "Probe/n", "{'member': 'stud_2', 'xM': 3}");
      assertThat(held(cell)).containsExactly("stud_1", "stud_2");
      before = Instant.now().toString();

      assertThat(put(cell, "Moisture/m", "{'percent': 150}").body())
          .contains("400", "breaks the site's shapes");
      assertThat(put(cell, "Moisture/m", "{'percnt': 1}").body())
          .contains("400", "Did you mean 'percent'");
      assertThat(put(cell, "Moisture/m", "{'percent': '1'}").body())
          .contains("400", "must be a number");
      assertThat(put(cell, "Probe/m", "{'xM': 1.5}").body()).contains("400", "a whole number");
      assertThat(put(cell, "Moistur/m", "{}").body()).contains("404", "Did you mean 'Moisture'");
      assertThat(delete(cell, "Limit/1")).isEqualTo(409);
      put(cell, "Limit/2", "{'role': 'sill', 'longestM': 8}");
      assertThat(delete(cell, "Limit/2")).isEqualTo(204);
      assertThat(cell.client.get("/facts/Limit").findValuesAsText("longestM"))
          .containsExactly("9.0");
    }
    Path export = folder.resolve("state.ttl");
    Files.writeString(export, Cli.run("export", "--data", data).out());
    Path copy = folder.resolve("copy");
    assertThat(Cli.run("import", export, "--data", copy).err()).isEmpty();
    try (LiveCell cell = new LiveCell(file, copy)) {
      assertThat(held(cell)).containsExactly("stud_1", "stud_2");
      assertThat(cell.client.get("/facts/Moisture").get(0).toString())
          .contains("\"type\":\"Probe\"", "23.5", "2026-03-01T08:00:00Z");
    }
    try (LiveCell cell = new LiveCell(file, data)) {
      assertThat(cell.client.select(READINGS).findValuesAsText("value")).containsExactly("23.5");
      assertThat(delete(cell, "Moisture/m")).isEqualTo(204);
      assertThat(delete(cell, "Moisture/m")).isEqualTo(404);
      assertThat(held(cell)).containsExactly("stud_2");
    }
    assertThat(Cli.run("query", "--data", data, READINGS).out()).doesNotContain("23.5");
    assertThat(Cli.run("query", "--data", data, "--at", before, READINGS).out()).contains("23.5");

    assertThat(Cli.run("rules", "replay", file, "--data", data).out())
        .contains("Nothing would differ");
    save("knowledge/Limit.csv", "role,longestM\nstud,0.1\n");
    assertThat(Cli.run("rules", "replay", folder.resolve("rules"), "--data", data).out())
        .contains("stud_3", "long");
  }

  @Test
  void aCellWithNoRulesWatchesItsKnowledgeAndASensorCanOnlyPutFacts() throws Exception {
    save("probe.token", "p".repeat(16));
    LiveCell.cellFile(
        folder,
        "knowledge: knowledge\nhttp: {tokens: [{name: probe, rights: [facts], token_file: probe.token}]}\n");
    Map<String, String> probe = Map.of("Authorization", "Bearer " + "p".repeat(16));
    try (LiveCell cell = new LiveCell(file, data)) {
      assertThat(cell.client.send("PUT", "/api/v1/facts/Limit/x", "{}", probe).status())
          .isEqualTo(200);
      assertThat(put(cell, "Limit/x", "{}").status()).isEqualTo(401);
      assertThat(cell.client.send("GET", "/api/v1/facts/Limit", null, probe).status())
          .isEqualTo(403);
      assertThat(cell.client.send("POST", "/api/v1/evidence", "{}", probe).status()).isEqualTo(403);

      String rows = "SELECT ?role { ?it <https://example.org/site#role> ?role }";
      save("knowledge/Limit.csv", "role,longestM\nbrace,1\nsill,#REF!\n");
      await(() -> Cli.run("status", "--data", data).out().contains("Limit.csv:3: column B"));
      assertThat(Cli.run("query", "--data", data, rows).out())
          .contains("stud")
          .doesNotContain("brace");

      save("knowledge/Limit.csv", "role,longestM,grade\nbrace,1,C24\n");
      await(() -> !Cli.run("status", "--data", data).out().contains("refused"));
      assertThat(Cli.run("query", "--data", data, rows).out())
          .contains("brace")
          .doesNotContain("stud");
      assertThat(
              cell.client
                  .send("PUT", "/api/v1/facts/Limit/x", "{\"grade\": \"C16\"}", probe)
                  .status())
          .isEqualTo(200);
    }
  }

  @Test
  void theWorkbenchKnowsTheSitesTypes() throws IOException {
    Path rules = folder.resolve("rules");
    save(
        "rules/site.yaml",
        """
        - {name: wet, given: [Probe: {member: a, percent: 20}], expect: [OnHold: {member: a}]}
        - {name: unmeasured, given: [Probe: {member: a}], expect_not: [OnHold: {member: a}]}
        """);
    assertThat(Cli.run("rules", "check", rules).out())
        .contains("No mistakes")
        .doesNotContain("types of fact");
    assertThat(Cli.run("rules", "test", file).out()).contains(" 0 failed");
    assertThat(Cli.run("rules", "list", file).out()).contains("facts are Moisture, Probe, Limit");
    assertThat(Cli.run("rules", "facts", file).out())
        .contains("Probe, a kind of Moisture: id, member");
    assertThat(Cli.run("rules", "facts", "Probe", "--knowledge", folder.resolve("knowledge")).out())
        .containsPattern("percent +a number +Water by mass.");

    save(
        "rules/site.drl",
        "rule x when Limit( $r : role ) Member( role == $r, $m : id ) then insertLogical( new Coalition( $m, 2 ) ); end");
    assertThat(Cli.run("rules", "check", rules).err())
        .contains("site.drl:1: warning: this rule never fires, because no rule inserts a Limit");
    save(
        "rules/site.drl",
        "rule x when Probe() over window:time( 1m ) then insertLogical( new Alert( \"a\", \"b\" ) ); end");
    assertThat(Cli.run("rules", "check", rules).err()).contains("the site's Probe is none");
    save(
        "rules/site.drl",
        "rule x when Clock( $now : now ) Probe( takenAt before[ 1h ] $now ) then insertLogical( new Alert( \"a\", \"b\" ) ); end");
    assertThat(Cli.run("rules", "check", rules).err())
        .contains("not supported on the field takenAt");
    save("knowledge/Member.csv", "a,b\n");
    save("knowledge/Process.csv", "a,b\n");
    save("rules/own.drl", "declare Limit a : String end");
    assertThat(Cli.run("rules", "check", rules).err())
        .contains(
            "Member.csv:1: the name Member is taken by one of Plumbline's facts",
            "Process.csv:1: the name Process is taken by a class of Java",
            "Limit.csv:1: the name Limit is taken by a declaration in");
  }

  @Test
  void aTableMayBeInAnyLanguageAndAReadingMayGrowOld() throws Exception {
    save("knowledge/Holz.csv", "Rolle;Größte Länge (m)\nstud;3,2\n");
    save(
        "rules/site.drl",
        """
        rule "Lang" when Holz( $r : rolle, $l : größteLängeM ) Member( role == $r, lengthM > $l, $m : id )
        then insertLogical( new OnHold( $m, "zu lang" ) ); end
        rule "Old" when Clock( $now : now ) Probe( $m : member, takenAt < $now.minusSeconds( 3600 ) )
        then insertLogical( new OnHold( $m, "its reading is old" ) ); end
        """);
    try (LiveCell cell = new LiveCell(file, data)) {
      put(cell, "Probe/a", "{'member': 'stud_1', 'takenAt': '1960-01-01T00:00:00Z'}");
      put(cell, "Probe/b", "{'member': 'stud_2', 'takenAt': '2999-01-01T00:00:00Z'}");
      put(cell, "Probe/c", "{'member': 'stud_3'}");
      assertThat(held(cell)).containsExactly("stud_1", "stud_5", "stud_6");
    }
  }

  private static List<String> held(LiveCell cell) {
    return cell.client
        .select("SELECT ?id { ?m pl:id ?id ; pl:heldBecause ?why } ORDER BY ?id")
        .findValuesAsText("value");
  }

  private static Client.Response put(LiveCell cell, String fact, String body) {
    return cell.client.send("PUT", "/api/v1/facts/" + fact, body.replace('\'', '"'), Map.of());
  }

  private static int delete(LiveCell cell, String fact) {
    return cell.client.send("DELETE", "/api/v1/facts/" + fact, null, Map.of()).status();
  }

  private void save(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }
}
