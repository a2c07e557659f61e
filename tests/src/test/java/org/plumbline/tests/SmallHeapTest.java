package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.tests.ChildJvm.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No query and no crowd of requests may exhaust a heap of 256 MB, or keep the robots out. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SmallHeapTest {
  private static final String CROSS = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i";
  private static final String WIDE = "SELECT * { " + CROSS + " . ?j ?k ?l } LIMIT 100000";
  private static final String LARGE =
      "BIND('0123456789' AS ?v0) " + doubling("CONCAT(?v%1$d, ?v%1$d)", 12);
  private static final String JSON = "application/json";
  private static final String SPARQL = "application/sparql-query";

  private static SmallCell cell;

  @BeforeAll
  static void serve(@TempDir Path folder) throws IOException {
    cell = new SmallCell(folder);
  }

  @AfterAll
  static void stop() {
    cell.close();
  }

  static Stream<String> greedyQueries() {
    return Stream.of(
            "SELECT * { CROSS } ORDER BY ?c",
            "SELECT (COUNT(*) AS ?n) { SELECT DISTINCT * { CROSS } }",
            "SELECT (COUNT(*) AS ?n) { CROSS } GROUP BY ?a ?c ?d ?f ?g ?i",
            "SELECT (COUNT(DISTINCT *) AS ?n) { CROSS }",
            "SELECT (COUNT(DISTINCT STRUUID()) AS ?n) { CROSS }",
            "SELECT (GROUP_CONCAT(CONCAT(STR(?a), ' ', STR(?e), ' ', STR(?i))) AS ?all) { CROSS }",
            "ASK { { SELECT * { CROSS } OFFSET 1 } { SELECT * { CROSS } OFFSET 1 } }",
            "ASK { ?a ?x ?y OPTIONAL { SELECT * { CROSS } OFFSET 1 } }",
            "ASK { CROSS MINUS { CROSS } }",
            "ASK { CROSS BIND(1 AS ?x) VALUES ?x { 1 2 } }",
            "SELECT * { ?a pl:x|" + "(!pl:x|^!pl:x)/".repeat(20) + "pl:id ?b }",
            "SELECT * { pl:a pl:x|" + "(pl:x?|pl:y?)/".repeat(40) + "pl:x? ?b }",
            "CONSTRUCT { [] pl:x ?x } { LARGE CROSS BIND(CONCAT(?v12, STR(?i)) AS ?x) }",
            "DESCRIBE ?x { CROSS BIND(UUID() AS ?x) }",
            "SELECT ?x { LARGE CROSS BIND(CONCAT(?v12, STR(?i)) AS ?x) }",
            "SELECT ?x { LARGE CROSS BIND(CONCAT(?v12, STR(?i)) AS ?x) } ORDER BY ?g LIMIT 999",
            "ASK { BIND('ab' AS ?v0) " + doubling("CONCAT(?v%1$d, ?v%1$d)", 40) + " }",
            "ASK { BIND('abc' AS ?v0) " + doubling("REPLACE(?v%1$d, '.', ?v%1$d)", 9) + " }")
        .map(query -> query.replace("CROSS", CROSS).replace("LARGE", LARGE));
  }

  @ParameterizedTest
  @MethodSource("greedyQueries")
  void aGreedyQueryIsStoppedForItsMemory(String query) {
    HttpResponse<String> answer = ask(query).join();
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(503);
    // On a busy machine, its time may run out first.
    assertThat(answer.body()).containsAnyOf("more memory", "limit of 10");
  }

  @Test
  void manyQueriesAtOnceShareTheMemory() {
    String longText = "ASK { FILTER('" + "a".repeat(2_000_000) + "') }";
    String doubles = "ASK { BIND('ab' AS ?v0) " + doubling("CONCAT(?v%1$d, ?v%1$d)", 40) + " }";
    List<CompletableFuture<HttpResponse<String>>> answers =
        IntStream.range(0, 30).mapToObj(i -> ask(i % 2 == 0 ? longText : doubles)).toList();
    assertThat(answers.stream().map(answer -> answer.join().statusCode())).containsOnly(400, 503);
  }

  @Test
  void aNumberMayNotDoubleItsDigitsForEver() {
    HttpResponse<String> answer =
        ask("ASK { BIND(99 AS ?v0) " + doubling("?v%1$d * ?v%1$d", 40) + " }").join();
    assertThat(answer.statusCode()).isEqualTo(503);
    assertThat(answer.body()).contains("1000 digits");
  }

  @Test
  void aQueryThatHoldsLittleAtATimeMayDoMuch() {
    String sortsForEachRow =
        "SELECT (COUNT(*) AS ?n) { ?m a pl:Member . ?other a pl:Member"
            + " FILTER EXISTS { SELECT ?v12 { ?r a pl:Robot %s } ORDER BY ?r } }".formatted(LARGE);
    assertThat(cell.client.select(sortsForEachRow).findValuesAsText("value"))
        .containsExactly("729");
  }

  @Test
  void largeBodiesAtOnceAreEachAnswered() {
    byte[] emptyObjects = ("{\"present\": [" + "{},".repeat(690_000) + "{}]}").getBytes(UTF_8);
    byte[] fewerButLegal = ("{\"present\": [" + "\"a\",".repeat(100_000) + "0]}").getBytes(UTF_8);
    List<CompletableFuture<HttpResponse<String>>> answers =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    cell.post(
                        "/api/v1/evidence",
                        JSON,
                        i < 30 ? emptyObjects : fewerButLegal,
                        i % 2 == 0))
            .toList();
    assertThat(answers.stream().map(answer -> answer.join().statusCode()))
        .isSubsetOf(400, 503)
        .contains(400);
    assertThat(cell.post("/api/v1/evidence", JSON, new byte[3 << 20], true).join().statusCode())
        .isEqualTo(413);
  }

  @Test
  void slowSendersThatHoldAllTheMemoryKeepNeitherAResultNorAPauseOut() throws Exception {
    byte[] large = (" ".repeat(2_000_000) + "{}").getBytes(UTF_8);
    List<Socket> senders = new ArrayList<>();
    try {
      await(
          "the memory for bodies to be taken",
          () -> {
            senders.add(open("/api/v1/evidence", JSON, large.length + 1, large));
            return cell.post("/api/v1/evidence", JSON, large, false).join().statusCode() == 503;
          });
      String command = cell.client.get("/robots/left/command").path("id").asText();
      cell.client.post("/commands/" + command + "/result", Map.of("status", "done"));
      assertThat(cell.client.post("/pause", Map.of("reason", "a test")).path("mode").asText())
          .isEqualTo("paused");
    } finally {
      closeAll(senders);
    }
    await(
        "it to be given back",
        () -> cell.post("/api/v1/evidence", JSON, large, false).join().statusCode() == 400);
  }

  @Test
  void readersThatStallKeepOnlyLargeAnswersOut() throws Exception {
    byte[] wide = WIDE.getBytes(UTF_8);
    List<Socket> readers = new ArrayList<>();
    try {
      List<String> statuses = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        readers.add(open("/sparql", SPARQL, wide.length, wide));
      }
      for (Socket reader : readers) {
        statuses.add(new String(reader.getInputStream().readNBytes(12), UTF_8));
      }
      assertThat(statuses).containsOnly("HTTP/1.1 200", "HTTP/1.1 503");
      assertThat(cell.client.select("SELECT ?m { ?m a pl:Member }")).hasSize(27);
    } finally {
      closeAll(readers);
    }
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void theProcessExitsWhenAVitalThreadDiesWithACodeThatSystemdRestarts() throws Exception {
    assertThat(cell.log()).doesNotContain("Error");
    cell.fail("pool");
    await("the failure in the log", () -> cell.log().contains("asked to fail"));
    assertThat(cell.client.get("/status").path("members").asInt()).isEqualTo(27);

    cell.fail("robot left");
    assertThat(cell.child.process.waitFor(1, TimeUnit.MINUTES)).isTrue();
    assertThat(cell.child.process.exitValue()).isEqualTo(70);
    assertThat(cell.log()).contains("The thread 'robot left' died");
    assertThat(
            Files.readAllLines(Path.of("../cell/src/main/package/share/systemd/plumbline.service")))
        .contains("Restart=on-failure", "RestartPreventExitStatus=2");
  }

  /** Binds ?v1 to an expression of ?v0, and so on. */
  private static String doubling(String expression, int times) {
    return IntStream.range(0, times)
        .mapToObj(i -> "BIND(" + expression.formatted(i) + " AS ?v" + (i + 1) + ")")
        .collect(joining(" "));
  }

  private static CompletableFuture<HttpResponse<String>> ask(String query) {
    return cell.post("/sparql", SPARQL, query.getBytes(UTF_8), false);
  }

  private static Socket open(String path, String mediaType, int statedLength, byte[] body) {
    try {
      Socket socket = new Socket(InetAddress.getLoopbackAddress(), cell.client.base().getPort());
      String head =
          "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Type: %s\r\nContent-Length: %d\r\n\r\n";
      socket.getOutputStream().write(head.formatted(path, mediaType, statedLength).getBytes(UTF_8));
      socket.getOutputStream().write(body);
      return socket;
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static void closeAll(List<Socket> sockets) throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
