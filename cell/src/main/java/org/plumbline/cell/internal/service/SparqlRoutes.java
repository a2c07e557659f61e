package org.plumbline.cell.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Right;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.QueryJson;
import org.plumbline.input.BadInput;
import org.plumbline.kb.Answer;
import org.plumbline.kb.BuiltInQuery;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Sparql;

/** The query operation of the SPARQL 1.1 Protocol. */
final class SparqlRoutes {
  private static final Duration LONGEST_QUEUE = Duration.ofSeconds(15);

  private final KnowledgeBase knowledge;

  /** Queries leave a core to the control thread. */
  private final Semaphore turns =
      new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() - 1), true);

  SparqlRoutes(KnowledgeBase knowledge) {
    this.knowledge = knowledge;
  }

  List<Route> routes() {
    return List.of(
        Route.get("/sparql", request -> answer(request, urlParameters(request))),
        Route.post("/sparql", this::post).allowing(Right.READ),
        Route.get("/api/v1/queries", request -> Reply.of(QueryJson.all())),
        Route.get("/api/v1/queries/{id}", this::builtIn));
  }

  private Reply builtIn(Request request) {
    String name = request.id();
    BuiltInQuery query = BuiltInQuery.named(name).orElse(null);
    if (query == null) {
      throw new Refusal(404, "There is no query '" + name + "'. " + BuiltInQuery.suggestFor(name));
    }
    return answer(request, Map.of("query", List.of(query.text())));
  }

  private Reply post(Request request) {
    Map<String, List<String>> parameters = urlParameters(request);
    switch (request.header("Content-Type").split(";", 2)[0].strip().toLowerCase(Locale.ROOT)) {
      case "application/x-www-form-urlencoded" -> decode(request.text(), parameters);
      case "application/sparql-query" -> parameters.put("query", List.of(request.text()));
      case "application/sparql-update" -> throw readOnly();
      default ->
          throw new Refusal(
              415, "Send the query as application/sparql-query, or as the form field 'query'.");
    }
    return answer(request, parameters);
  }

  private Reply answer(Request request, Map<String, List<String>> parameters) {
    if (parameters.containsKey("update")) {
      throw readOnly();
    }
    List<String> queries = parameters.getOrDefault("query", List.of());
    if (queries.size() != 1) {
      throw new Refusal(400, "Give exactly one 'query' parameter.");
    }
    waitForTurn();
    try {
      Answer answer =
          knowledge.query(
              Sparql.parse(queries.get(0))
                  .from(
                      parameters.getOrDefault("default-graph-uri", List.of()),
                      parameters.getOrDefault("named-graph-uri", List.of())));
      String accept = request.header("Accept").isBlank() ? "*/*" : request.header("Accept");
      String offer = "This answer comes as " + String.join(", ", answer.mediaTypes()) + ".";
      String mediaType = answer.negotiate(accept).orElseThrow(() -> new Refusal(406, offer));
      return new Reply(200, mediaType, answer.as(mediaType));
    } catch (BadInput e) {
      throw new Refusal(400, e);
    } finally {
      turns.release();
    }
  }

  private void waitForTurn() {
    try {
      if (turns.tryAcquire(LONGEST_QUEUE.toMillis(), TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(503, "Other queries are taking all the time there is for them. Try again.");
  }

  private static Refusal readOnly() {
    return new Refusal(403, "This endpoint is read-only. Change the state through /api/v1.");
  }

  private static Map<String, List<String>> urlParameters(Request request) {
    Map<String, List<String>> parameters = new HashMap<>();
    decode(requireNonNullElse(request.exchange().getRequestURI().getRawQuery(), ""), parameters);
    return parameters;
  }

  private static void decode(String form, Map<String, List<String>> parameters) {
    try {
      for (String pair : form.split("&", -1)) {
        String[] parts = pair.split("=", 2);
        parameters
            .computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), name -> new ArrayList<>())
            .add(parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
      }
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "The parameters are not URL-encoded.");
    }
  }
}
