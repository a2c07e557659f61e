package org.plumbline.kb;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ResultSet;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.plumbline.ontology.Vocabulary;

/**
 * One job's graph in a plant's SPARQL store. The cell's own graph holds a marker that names the
 * last commit mirrored. Each change is conditional on the marker and moves it, so a request that is
 * repeated, or arrives late, does nothing.
 */
final class MirrorStore {
  /**
   * A commit's number and time. The time tells it from one of a history that was since restored.
   */
  record Marker(long commit, long millis) {
    static final Marker EMPTY = new Marker(0, 0);

    static Marker of(Frame frame) {
      return new Marker(frame.number(), frame.at().toEpochMilli());
    }
  }

  /** Some stores' parsers recurse once for each triple of a template. */
  private static final int TRIPLES_PER_OPERATION = 500;

  private static final Duration TIMEOUT = Duration.ofSeconds(60);
  private static final String PREFIX = "PREFIX pl: <" + Vocabulary.NAMESPACE + ">\n";

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();
  private final Mirror.Target target;
  private final String cell;
  private final String job;

  MirrorStore(Mirror.Target target, Instant jobStartedAt) {
    this.target = target;
    this.cell = "<" + target.graph() + ">";
    this.job = "<" + target.graph() + "/" + jobStartedAt + ">";
  }

  Optional<Marker> marker() throws IOException, InterruptedException {
    byte[] answer =
        post(
            target.queryUrl(),
            "application/sparql-query",
            "SELECT ?commit ?millis { " + markerTriples("?commit", "?millis") + " }");
    ResultSet rows = ResultSetMgr.read(new ByteArrayInputStream(answer), ResultSetLang.RS_JSON);
    List<Marker> markers = new ArrayList<>();
    rows.forEachRemaining(
        row ->
            markers.add(
                new Marker(
                    row.getLiteral("commit").getLong(), row.getLiteral("millis").getLong())));
    return markers.size() == 1 ? Optional.of(markers.get(0)) : Optional.empty();
  }

  /** Empties the job's graph. The marker goes first, so a reset that is cut short is done again. */
  void reset() throws IOException, InterruptedException {
    update(
        List.of(
            "DELETE WHERE { GRAPH " + cell + " { " + job + " ?property ?value } }",
            "DROP SILENT GRAPH " + job,
            "INSERT DATA { "
                + markerTriples(Marker.EMPTY)
                + " GRAPH "
                + cell
                + " { "
                + job
                + " pl:mirrorOf "
                + cell
                + " } }"));
  }

  void advance(Marker from, Marker to, Patch patch) throws IOException, InterruptedException {
    String guard = " WHERE { " + markerTriples(from) + " }";
    List<String> operations = new ArrayList<>();
    templates(patch.deleted()).forEach(template -> operations.add("DELETE " + template + guard));
    templates(patch.added()).forEach(template -> operations.add("INSERT " + template + guard));
    operations.add(
        "DELETE { " + markerTriples(from) + " } INSERT { " + markerTriples(to) + " }" + guard);
    update(operations);
  }

  private Stream<String> templates(List<Triple> triples) {
    return IntStream.iterate(0, from -> from < triples.size(), from -> from + TRIPLES_PER_OPERATION)
        .mapToObj(
            from -> triples.subList(from, Math.min(triples.size(), from + TRIPLES_PER_OPERATION)))
        .map(
            part ->
                part.stream()
                    .map(MirrorStore::text)
                    .collect(Collectors.joining("\n", "{ GRAPH " + job + " {\n", "\n} }")));
  }

  /** Some stores expand a backslash and a u before they parse, even behind another backslash. */
  private static String text(Triple triple) {
    return NodeFmtLib.strNT(triple).replace("\\\\u", "\\\\\\u0075").replace("\\\\U", "\\\\\\u0055");
  }

  private String markerTriples(Marker marker) {
    return markerTriples(marker.commit(), marker.millis());
  }

  private String markerTriples(Object commit, Object millis) {
    return "GRAPH "
        + cell
        + " { "
        + job
        + " pl:mirroredCommit "
        + commit
        + " ; pl:mirroredMillis "
        + millis
        + " }";
  }

  private void update(List<String> operations) throws IOException, InterruptedException {
    post(target.updateUrl(), "application/sparql-update", String.join(" ;\n", operations));
  }

  private byte[] post(URI url, String mediaType, String body)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url)
            .timeout(TIMEOUT)
            .header("Content-Type", mediaType)
            .header("Accept", "application/sparql-results+json, */*;q=0.1")
            .POST(HttpRequest.BodyPublishers.ofString(PREFIX + body));
    target
        .authorization()
        .get()
        .ifPresent(credentials -> request.header("Authorization", credentials));
    HttpResponse<byte[]> response;
    try {
      response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException e) {
      throw new IOException(url + " does not answer", e);
    }
    if (response.statusCode() >= 300) {
      throw new IOException(url + " answered with status " + response.statusCode());
    }
    return response.body();
  }
}
