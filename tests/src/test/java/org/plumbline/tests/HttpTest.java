package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.bench.Client;
import org.plumbline.bench.RemotePlant;

class HttpTest {
  private static final String PLATE = "bottom_plate_1";

  @TempDir Path folder;
  private LiveCell cell;
  private Client client;

  @BeforeEach
  void serve() throws Exception {
    cell = new LiveCell(LiveCell.cellFile(folder, ""), folder.resolve("data"));
    client = cell.client;
  }

  @AfterEach
  void stop() {
    cell.close();
  }

  @Test
  void buildsAWallAndAnswersForItInSparql() {
    new RemotePlant(client).buildUntil(27);
    assertThat(client.get("/assembly").path("complete").asBoolean()).isTrue();
    assertThat(client.select("SELECT ?id { ?m a pl:Member ; pl:id ?id ; pl:status pl:Installed }"))
        .hasSize(27);
    assertThat(
            client
                .select(
                    "SELECT ?r { ?i pl:member/pl:id 'bottom_plate_1' ; pl:installedBy/pl:id ?r }")
                .findValuesAsText("value"))
        .containsExactlyInAnyOrder("a", "b");
    assertThat(client.get("/human-events")).isEmpty();
  }

  @Test
  void aSharedLiftWaitsForBothAndCountsOnlyOnceSeen() {
    cell.obey("a");
    cell.obey("a");
    assertThat(cell.command("a").isMissingNode()).isTrue();
    assertThat(client.get("/robots/a/tree").findParents("type")).isNotEmpty();
    assertThat(client.get("/robots/a/tree").toString())
        .contains("{\"type\":\"sync\",\"name\":\"all hold it\",\"status\":\"running\"}");
    cell.obey("b");
    cell.obey("b");
    JsonNode second = cell.command("b");
    cell.obey("a");
    assertThat(cell.command("b")).isEqualTo(second);
    cell.obey("b");
    assertThat(client.get("/assembly").required("installed")).isEmpty();
    cell.see(PLATE);
    assertThat(client.get("/plan").path("assignments")).hasSize(15);
  }

  @Test
  void aCameraThatIsQuickerThanTheRobotsMakesNoHumanEvent() {
    holdThePlate();
    List<JsonNode> installs = List.of(cell.command("a"), cell.command("b"));
    cell.see(PLATE);
    installs.forEach(install -> cell.answer(install, "done", null));
    assertThat(client.get("/human-events")).isEmpty();
    assertThat(client.select("SELECT ?r { ?i pl:installedBy ?r }")).hasSize(2);
    cell.see();
    assertThat(cell.command("a").path("skill").asText()).isEqualTo("move");
  }

  @Test
  void robotsPutBackWhatAPersonInstalledFirst() {
    holdThePlate();
    cell.see(PLATE);
    assertThat(cell.command("a").path("skill").asText()).isEqualTo("put_back");
    cell.obey("a");
    cell.obey("b");
    assertThat(client.get("/human-events").findValuesAsText("member")).containsExactly(PLATE);
  }

  @Test
  void aPersonAtTheWallStopsTheInstallAndKeepsThePlan() {
    holdThePlate();
    client.post(
        "/evidence",
        Map.of("occupied", List.of(Map.of("min_m", List.of(1, 0), "max_m", List.of(2, 1)))));
    assertThat(cell.command("a").isMissingNode()).isTrue();
    assertThat(client.get("/status").path("waiting_for").toString())
        .contains("a person is in the way");
    client.post("/people", Map.of("occupied", List.of()));
    assertThat(cell.command("a").path("skill").asText()).isEqualTo("install");
  }

  @Test
  void aParkedMemberWaitsForAnOperatorWhileTheRestGoesOn() {
    cell.see(PLATE);
    cell.obey("a");
    String member = cell.command("a").path("member").asText();
    for (int attempt = 0; attempt < 5; attempt++) {
      cell.answer(cell.command("a"), "done", null);
      cell.see();
    }
    assertThat(client.get("/diagnoses").findValuesAsText("cause"))
        .hasSize(5)
        .containsOnly("grasp_slip");
    assertThat(client.get("/plan").path("parked").get(0).asText()).isEqualTo(member);
    assertThat(cell.command("a").path("member").asText()).isNotEmpty().isNotEqualTo(member);
    client.post("/members/" + member + "/retry", Map.of());
    assertThat(client.get("/plan").required("parked")).isEmpty();
  }

  @Test
  void aRefusedRequestGetsAProblemAndChangesNothing() throws IOException {
    byte[] journal = Files.readAllBytes(folder.resolve("data/journal-000000000000.rdfp"));
    refused(400, "line 1", "/api/v1/evidence", "{\"present\": [\"stud_1\"", Map.of());
    refused(
        400,
        "Did you mean 'stud_1'",
        "/api/v1/evidence",
        "{\"present\": [\"stud_2\", \"Stud1\"]}",
        Map.of());
    refused(
        400,
        "also given as present",
        "/api/v1/evidence",
        "{\"present\": [\"stud_1\"], \"absent\": [\"stud_1\"]}",
        Map.of());
    refused(
        400,
        "from 0 to 1",
        "/api/v1/evidence",
        "{\"present\": [\"stud_1\"], \"confidence\": 90}",
        Map.of());
    refused(400, "Did you mean 'present'", "/api/v1/evidence", "{\"presnt\": []}", Map.of());
    refused(400, "nested", "/api/v1/evidence", "[".repeat(1000), Map.of());
    refused(404, "no command", "/api/v1/commands/c99/result", "{\"status\": \"done\"}", Map.of());
    refused(
        400, "'done' or 'failed'", "/api/v1/commands/c1/result", "{\"status\": \"ok\"}", Map.of());
    refused(405, "takes GET", "/api/v1/plan", "{}", Map.of());
    refused(
        403,
        "read-only",
        "/sparql",
        "DROP ALL",
        Map.of("Content-Type", "application/sparql-update"));
    refused(
        406,
        "text/csv",
        "/sparql",
        "ASK {}",
        Map.of("Content-Type", "application/sparql-query", "Accept", "image/png"));
    assertThat(folder.resolve("data/journal-000000000000.rdfp")).hasBinaryContent(journal);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Host: localhost\r\nOrigin: http://elsewhere.example", "Host: elsewhere.example"})
  void refusesAnotherSitesPage(String headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), client.base().getPort())) {
      socket
          .getOutputStream()
          .write(
              ("POST /api/v1/abort HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 403");
    }
  }

  @Test
  void aBuiltInQuerysCsvIsSafeInASpreadsheetAndTheStandardsIsAsItSays() {
    client.post("/robots/a/withdraw", Map.of("reason", "=1+1"));
    Map<String, String> csv = Map.of("Accept", "text/csv");
    assertThat(client.send("GET", "/api/v1/queries/robots", null, csv).body())
        .contains(",'=1+1")
        .doesNotContain(",=");
    assertThat(
            client
                .send("POST", "/sparql", "query=SELECT ?why { ?r pl:withdrawnBecause ?why }", csv)
                .body())
        .isEqualTo("why\r\n=1+1\r\n");
  }

  @Test
  void aMisspeltTermIsPointedOutInAHeaderAndOnTheCommandLine() throws IOException {
    String query = "ASK{?m(pl:masKg)?x}";
    URI url = client.base().resolve("/sparql?query=" + URLEncoder.encode(query, UTF_8));
    assertThat(url.toURL().openConnection(Proxy.NO_PROXY).getHeaderField("Plumbline-Hint"))
        .contains("Did you mean 'pl:massKg'?");
    assertThat(Cli.run("query", "--data", folder.resolve("data"), query).err())
        .contains("Did you mean 'pl:massKg'?");
  }

  @Test
  void geoSparqlFindsWhatStandsOnThePlate() {
    String members =
        "SELECT ?m { ?plate pl:id '%s' ; pl:outlineM ?a . ?m a pl:Member ; pl:outlineM ?b %s } ORDER BY ?m";
    assertThat(client.select(members.formatted(PLATE, "FILTER geof:sfTouches(?a, ?b)")))
        .hasSize(15)
        .isEqualTo(client.select(members.formatted(PLATE, "; pl:adjacentTo ?plate")));
  }

  @Test
  void aQueryThatFailsAsItRunsGetsA500() {
    String oneArgumentShort = "ASK { ?x <http://jena.apache.org/ARQ/property#strSplit> ('a') }";
    refused(500, "two arguments", "/sparql", "query=" + oneArgumentShort, Map.of());
  }

  @Test
  void aProgramThatEmbedsTheControllerKeepsItsOwnHandlerOfDeadThreads() {
    assertThat(Thread.getDefaultUncaughtExceptionHandler()).isNull();
  }

  private void holdThePlate() {
    Stream.of("a", "a", "b", "b").forEach(cell::obey);
  }

  private void refused(
      int status, String detail, String path, String body, Map<String, String> headers) {
    Client.Response response = client.send("POST", path, body, headers);
    assertThat(response.status()).as(body).isEqualTo(status);
    assertThat(response.mediaType()).isEqualTo("application/problem+json");
    assertThat(response.json().path("detail").asText()).contains(detail);
  }
}
