package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.RemotePlant;

class MirrorTest {
  @TempDir Path folder;
  private int port;

  @Test
  void twoCellsCatchUpAfterTheStoreIsKilledAndAfterItLosesItsData() throws Exception {
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path store = Files.createDirectory(folder.resolve("store"));
    Path first = Files.createDirectory(folder.resolve("one"));
    Files.writeString(
        Files.createDirectory(first.resolve("knowledge")).resolve("Lot.csv"), "id,kg\na,1\n");
    try (LiveCell cell =
        new LiveCell(
            LiveCell.cellFile(first, "knowledge: knowledge\n" + mirror("one")),
            first.resolve("data"))) {
      RemotePlant plant = new RemotePlant(cell.client);
      try (ChildJvm fuseki = fuseki("--loc=" + store)) {
        plant.buildUntil(6);
        awaitMirror(cell, fuseki);
        plant.buildUntil(9);
      }
      plant.buildUntil(18);
      assertThat(cell.client.send("PUT", "/api/v1/facts/Lot/a", "{\"kg\": 2.5}", Map.of()).status())
          .isEqualTo(200);
      cell.client.post("/robots/b/withdraw", Map.of("reason", "C:\\users \"x\" } ; DROP ALL #"));
      ChildJvm.await(
          "the outage to show",
          () ->
              cell.client
                  .get("/status")
                  .path("mirror")
                  .path("problem")
                  .asText()
                  .contains("does not answer"));
      try (ChildJvm fuseki = fuseki("--loc=" + store)) {
        awaitMirror(cell, fuseki);
        assertMirrored("one");
      }
      try (ChildJvm fuseki = fuseki("--mem")) {
        cell.client.post("/robots/b/return", Map.of());
        plant.buildUntil(27);
        awaitMirror(cell, fuseki);
        assertMirrored("one");

        Path second = Files.createDirectory(folder.resolve("two"));
        assertThat(
                Cli.run(
                        "run",
                        Cli.cellFile(second, mirror("two")),
                        "--data",
                        second.resolve("data"))
                    .exit())
            .isZero();
        assertMirrored("two");
        assertMirrored("one");
      }
    }
  }

  private String mirror(String cell) {
    return "history: {recent_records: 20}\nmirror: {graph: 'urn:plant:"
        + cell
        + "', query_url: '"
        + url()
        + "'}\n";
  }

  private String url() {
    return "http://127.0.0.1:" + port + "/plant";
  }

  private ChildJvm fuseki(String storage) throws IOException {
    return new ChildJvm(
        PlantStore.class.getName(),
        "--localhost",
        "--quiet",
        "--port=" + port,
        "--update",
        storage,
        "/plant");
  }

  private static void awaitMirror(LiveCell cell, ChildJvm fuseki) throws InterruptedException {
    ChildJvm.await(
        "the mirror",
        () ->
            !fuseki.process.isAlive()
                || cell.client
                    .get("/status")
                    .path("mirror")
                    .toString()
                    .equals("{\"commits_behind\":0,\"problem\":null}"));
    assertThat(fuseki.process.isAlive()).isTrue();
  }

  /** Compared by value, since a store may write a number or a time in its own way. */
  private void assertMirrored(String cell) {
    Graph local =
        RDFParser.fromString(
                Cli.run("export", "--data", folder.resolve(cell + "/data")).out(), Lang.TURTLE)
            .toGraph();
    try (RDFConnection plant = RDFConnection.queryConnect(url())) {
      Graph remote =
          plant
              .queryConstruct(
                  "PREFIX pl: <https://plumbline.org/ns#> CONSTRUCT { ?s ?p ?o } { GRAPH ?cell { ?job pl:mirrorOf <urn:plant:"
                      + cell
                      + "> } GRAPH ?job { ?s ?p ?o } }")
              .getGraph();
      assertThat(values(remote)).hasSizeGreaterThan(1000).isEqualTo(values(local));
    }
  }

  private static Set<String> values(Graph graph) {
    return graph.stream()
        .map(
            t ->
                t.getSubject()
                    + " "
                    + t.getPredicate()
                    + " "
                    + (t.getObject().isLiteral() ? t.getObject().getLiteralValue() : t.getObject()))
        .collect(Collectors.toSet());
  }
}
