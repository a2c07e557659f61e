package org.plumbline.kb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ResultSet;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.World;

class SparqlTest {
  private static final String JENA =
      """
      PREFIX fn: <http://www.w3.org/2005/xpath-functions#>
      PREFIX math: <http://www.w3.org/2005/xpath-functions/math#>
      PREFIX afn: <http://jena.apache.org/ARQ/function#>
      PREFIX apf: <http://jena.apache.org/ARQ/property#>
      """;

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
        "SELECT * {} ORDER BY (EXISTS { SERVICE <urn:x> { ?s ?p ?o } })",
        "ASK { FILTER <http://jena.apache.org/ARQ/function#wait>(100000) }",
        "SELECT (MAX(<java:java.lang.Object>()) AS ?x) {}",
        "ASK { FILTER <http://www.w3.org/2005/xpath-functions#apply>(xsd:string, 1) }",
        "ASK { ?s ?p '\\u12' }",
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

  @ParameterizedTest
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @ValueSource(
      strings = {
        "ASK { FILTER regex(TEXT, SLOW) }",
        "ASK { BIND(SLOW AS ?p) FILTER(!regex(TEXT, ?p, 'i') || true) }",
        "SELECT (REPLACE(TEXT, SLOW, '') AS ?x) {}",
        "SELECT (COUNT(fn:matches(TEXT, SLOW)) AS ?x) {}",
        "SELECT * { ?s ?p ?o } ORDER BY fn:replace(TEXT, SLOW, '')",
        "SELECT * { ?s ?p ?o } ORDER BY regex(TEXT, SLOW) LIMIT 1",
        "SELECT ?k { ?s ?p ?o } GROUP BY (regex(TEXT, SLOW) AS ?k)",
        "ASK { ?s ?p ?o OPTIONAL { ?s a ?t FILTER NOT EXISTS { FILTER regex(TEXT, SLOW) } } }",
        "ASK { ?s ?p ?o MINUS { ?s ?q ?t FILTER regex(TEXT, SLOW) } }",
        "ASK { ?part apf:strSplit (TEXT SLOW) }",
        "ASK { FILTER regex('', '((((){9999}){9999}){9999}){9999}') }",
        "ASK { FILTER regex('', 'FORKS(?!)') }",
        "ASK { FILTER regex('', 'ANCHORS(?!)') }"
      })
  void endsAPatternThatWouldNeverEnd(String query) {
    String text =
        query
            .replace("TEXT", "'" + "a".repeat(60) + "'")
            .replace("SLOW", "'(.*,? ?){12}zz'")
            .replace("FORKS", "(|)".repeat(60))
            .replace("ANCHORS", "^?".repeat(60));
    assertThatThrownBy(
            () -> knowledge.query(Sparql.parse(JENA + text).within(Duration.ofMillis(50))))
        .hasMessageContaining("limit of 0.05 s");
  }

  @Test
  void patternsGiveJenasOwnAnswers() {
    String query =
        """
        SELECT ?text ?pattern ?flags (REGEX(?text, ?pattern, ?flags) AS ?found)
          (REPLACE(?text, ?pattern, '<$0>', ?flags) AS ?replaced) {
          VALUES ?text { '' 'stud_1' 'Stud (2) $^'@en 'aa]b\\nab' '(?=)' 7 }
          VALUES ?pattern { '^s' 'b$' '.*' '(?i)STUD' '(a)\\\\1' '[)^$]' '[^])]+' '[a[^)]]' '\\\\)'
            '\\\\Q$^\\\\E' '\\\\bab\\\\b' '(?<=(a|_)).' '(?<n>a)\\\\k<n>' '\\\\p{Lu}|(x|)$' '(2)' 'a b' }
          VALUES ?flags { '' 'i' 'ms' 'x' 'q' '?' }
        } ORDER BY ?text ?pattern ?flags
        """;
    ByteArrayOutputStream jena = new ByteArrayOutputStream();
    try (QueryExec plain = QueryExec.dataset(DatasetGraphFactory.empty()).query(query).build()) {
      ResultsWriter.create().lang(ResultSetLang.RS_TSV).write(jena, plain.select());
    }
    assertThat(written(query, "text/tab-separated-values"))
        .contains("\"<Stud> (2) $^\"@en")
        .isEqualTo(jena.toString(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "math:pow(9, 2000000000)|a power",
        "math:exp10(2000000000)|a power",
        "fn:round(1.5, 2000000000)|a precision",
        "math:pow(math:pow(9, 900), 2)|1000 digits",
        "afn:sprintf('%2000000000d', 1)|999 characters",
        "NOW() + 'P2000000000D'^^xsd:duration|10,000 years",
        "xsd:integer(REPLACE(afn:sprintf('%999d', 1), '.', afn:sprintf('%0999d', 1)))|40000 characters"
      })
  void stopsBeforeAStepThatNothingCouldInterrupt(String expression, String problem) {
    assertThatThrownBy(() -> csv(JENA + "ASK { FILTER(" + expression + ") }"))
        .hasMessageContaining(problem);
  }

  @Test
  void refusesTextThatWouldTakeLongToPlan() {
    Map.of(
            "ASK " + "{".repeat(5000) + "}".repeat(5000), "nested too deeply",
            "ASK {" + " FILTER EXISTS {".repeat(30) + "}".repeat(31), "nested too deeply",
            "ASK { ?s ?p (" + "1 ".repeat(20_000) + ") }", "over 10000 words",
            "ASK { FILTER regex('', '" + "a".repeat(50_000) + "') }", "long text")
        .forEach(
            (query, problem) ->
                assertThatThrownBy(() -> Sparql.parse(query)).hasMessageContaining(problem));
    assertThatThrownBy(() -> csv("ASK { ?s ?p (" + "1 ".repeat(4000) + ") }"))
        .hasMessageContaining("over 500 triple patterns");
    assertThat(csv("SELECT (COUNT(*) AS ?n) { VALUES ?x { " + "1 ".repeat(20_000) + "} }"))
        .isEqualTo("n\r\n20000\r\n");
  }

  @Test
  void xmlIsWellFormedWhateverATextHolds() throws Exception {
    String values =
        "{ VALUES ?o { 'a\\u0001\\uFFFF<&]]>\\r\\U0001F600' 'b'^^<urn:t?a&b> 'c'@en <urn:d?a&b> } }";
    String results = written("SELECT ?o " + values, "application/sparql-results+xml");
    ResultSet rows =
        ResultSetMgr.read(new ByteArrayInputStream(results.getBytes(UTF_8)), ResultSetLang.RS_XML);
    assertThat(ResultSetFormatter.toList(rows))
        .map(row -> row.get("o").asNode())
        .containsExactly(
            NodeFactory.createLiteralString("a\uFFFD\uFFFD<&]]>\r\uD83D\uDE00"),
            NodeFactory.createLiteralDT("b", NodeFactory.getType("urn:t?a&b")),
            NodeFactory.createLiteralLang("c", "en"),
            NodeFactory.createURI("urn:d?a&b"));
    String graph = written("CONSTRUCT { pl:a pl:b ?o } " + values, "application/rdf+xml");
    assertThat(RDFParser.fromString(graph, Lang.RDFXML).toGraph().size()).isEqualTo(4);
  }

  @Test
  void aLargeGraphIsTheSameInEachFormat() {
    Answer answer =
        knowledge.query(
            Sparql.parse(
                "CONSTRUCT { ?s ?id ?o, 'a\\\"'@en } { GRAPH ?g { ?s ?p ?o FILTER(!isBlank(?s) && !isBlank(?o)) } VALUES ?id { pl:a pl:b pl:c } }"));
    List<Graph> graphs =
        answer.mediaTypes().stream()
            .map(
                type ->
                    RDFParser.source(new ByteArrayInputStream(answer.as(type)))
                        .lang(RDFLanguages.contentTypeToLang(type))
                        .toGraph())
            .toList();
    assertThat(new String(answer.as("application/ld+json"), UTF_8)).startsWith("{\"@graph\"");
    assertThat(graphs).hasSize(4).allMatch(graphs.get(0)::isIsomorphicWith);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ASK { FILTER(fn:uper-case('a')) }",
        "SELECT (MAX(fn:uper-case('a')) AS ?x) {}",
        "SELECT * {} ORDER BY fn:uper-case('a') LIMIT 1",
        "ASK { OPTIONAL { FILTER NOT EXISTS { BIND(fn:uper-case('a') AS ?x) } } }"
      })
  void refusesAnUnknownFunctionByName(String query) {
    assertThatThrownBy(() -> Sparql.parse(JENA + query))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("#uper-case>", "#upper-case'?");
  }

  @Test
  void hintsAtAMisspeltTermAndAtNoOther() {
    assertThat(
            Sparql.parse(
                    "ASK { ?m a pl:member_ ; pl:id 'pl:x' ; ^<https://plumbline.org/ns#masKg>+ pl:Installed }")
                .hints())
        .containsExactly(
            "The vocabulary has no pl:member_, so it matches nothing. Did you mean 'pl:Member'?",
            "The vocabulary has no pl:masKg, so it matches nothing. Did you mean 'pl:massKg'?");
    assertThat(Sparql.parse("PREFIX pl: <urn:mine:> ASK { ?m a pl:Own }").hints()).isEmpty();
    assertThat(BuiltInQuery.ALL).flatMap(query -> Sparql.parse(query.text()).hints()).isEmpty();
  }

  @Test
  void aBlankGraphNameIsAsNone() {
    Sparql query = Sparql.parse("ASK { ?m a pl:Member }").from(List.of(""), List.of(" "));
    assertThat(new String(knowledge.query(query).as("text/csv"), UTF_8)).contains("true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "POLYGON((2 2, 0 2, 0 0, 2 0, 2 2))|Equals Intersects Within Contains|0",
        "POLYGON((2.0000000001 0, 3 0, 3 1, 2.0000000001 1, 2.0000000001 0))|Intersects Touches|0",
        "POLYGON((1 1, 3 1, 3 3, 1 3, 1 1))|Intersects Overlaps|0",
        "LINESTRING(1 1, 5 1)|Intersects Crosses|0",
        "POINT Z(1.0 1.0E-1 9.0)|Intersects Within|0",
        "POINT(5 6)|Disjoint|5"
      })
  void relatesAShapeToASquare(String shape, String relations, double distanceM) {
    String pair = "('" + shape + "'^^geo:wktLiteral, 'POLYGON((0 0, 2 0, 2 2, 0 2, 0 0))'";
    assertThat(
            Stream.of(
                    "Equals Disjoint Intersects Touches Crosses Within Contains Overlaps"
                        .split(" "))
                .filter(name -> csv("ASK { FILTER geof:sf" + name + pair + ") }").contains("true")))
        .containsExactly(relations.split(" "));
    assertThat(csv("ASK { FILTER(geof:distance" + pair + ", unit:M) = " + distanceM + ") }"))
        .contains("true");
  }

  @Test
  void aMistakeWithShapesIsNotTakenForFalse() {
    Map.of(
            "geof:sfTouches(?a)", "two shapes",
            "geof:sfTouches(?a, 'POLYGON((0 0, 1 1))')", "not WKT",
            "geof:distance(?a, ?b, unit:DEG)", "in metres",
            "geof:buffer(?a, 1, unit:M)", "no function")
        .forEach(
            (call, problem) ->
                assertThatThrownBy(() -> Sparql.parse("ASK { FILTER " + call + " }"))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContaining(problem));
    assertThat(Sparql.parse("ASK { ?a geo:sfTouches ?b }").hints())
        .singleElement()
        .asString()
        .contains("geof:");
  }

  private String written(String query, String mediaType) {
    return new String(knowledge.query(Sparql.parse(query)).as(mediaType), UTF_8);
  }

  private String csv(String query) {
    return written(query, "text/csv");
  }
}
