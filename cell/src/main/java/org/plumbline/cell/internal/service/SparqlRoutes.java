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
import java.util.function.UnaryOperator;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Right;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.QueryJson;
import org.plumbline.input.BadInput;
import org.plumbline.input.internal.HeapShare;
import org.plumbline.kb.Answer;
import org.plumbline.kb.BuiltInQuery;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Sparql;
import org.plumbline.kb.internal.query.LimitPassed;

/** The query operation of the SPARQL 1.1 Protocol. */
final class SparqlRoutes {
  private static final Duration LONGEST_QUEUE = Duration.ofSeconds(15);
  private static final int MOST_PARAMETERS = 200;
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final int HEAP_BYTES_A_TURN = 120 << 20;

  private final KnowledgeBase knowledge;

  /** Queries leave a core to the control thread, and each needs room in the heap to be parsed. */
  private final Semaphore turns =
      new Semaphore(
          (int) Math.max(1, Math.min(CORES - 1, HeapShare.heapOver(HEAP_BYTES_A_TURN))), true);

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
    return answer(request, Map.of("query", List.of(query.text())), Answer::forSpreadsheets);
  }

  private Reply post(Request request) {
    Map<String, List<String>> parameters = urlParameters(request);
    switch (request.header("Content-Type").split(";", 2)[0].strip().toLowerCase(Locale.ROOT)) {
      case "application/x-www-form-urlencoded" -> request.text(form -> decode(form, parameters));
      case "application/sparql-query" -> parameters.put("query", request.text(List::of));
      case "application/sparql-update" -> throw readOnly();
      default ->
          throw new Refusal(
              415, "Send the query as application/sparql-query, or as the form field 'query'.");
    }
    return answer(request, parameters);
  }

  private Reply answer(Request request, Map<String, List<String>> parameters) {
    return answer(request, parameters, UnaryOperator.identity());
  }

  private Reply answer(
      Request request, Map<String, List<String>> parameters, UnaryOperator<Answer> shape) {
    if (parameters.containsKey("update")) {
      throw readOnly();
    }
    List<String> queries = parameters.getOrDefault("query", List.of());
    if (queries.size() != 1) {
      throw new Refusal(400, "Give exactly one 'query' parameter.");
    }
    waitForTurn();
    try {
      Sparql query = parse(queries.get(0), parameters);
      Answer answer = shape.apply(run(query));
      String accept = request.header("Accept").isBlank() ? "*/*" : request.header("Accept");
      String offer = "This answer comes as " + String.join(", ", answer.mediaTypes()) + ".";
      String mediaType = answer.negotiate(accept).orElseThrow(() -> new Refusal(406, offer));
      Reply reply = AnswerReply.of(answer, mediaType);
      // No format of results has a place for a remark, and a header holds only ASCII.
      String hints = String.join(" ", query.hints()).replaceAll("[^ -~]", "?");
      return hints.isEmpty() ? reply : reply.withHeader("Plumbline-Hint", hints);
    } finally {
      turns.release();
    }
  }

  private static Sparql parse(String query, Map<String, List<String>> parameters) {
    try {
      return Sparql.parse(query)
          .from(
              parameters.getOrDefault("default-graph-uri", List.of()),
              parameters.getOrDefault("named-graph-uri", List.of()));
    } catch (BadInput e) {
      throw new Refusal(400, e);
    }
  }

  /** The protocol keeps 400 for a query that is not well formed. */
  private Answer run(Sparql query) {
    try {
      return knowledge.query(query);
    } catch (BadInput e) {
      throw new Refusal(e.getCause() instanceof LimitPassed ? 503 : 500, e);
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
    String query = requireNonNullElse(request.exchange().getRequestURI().getRawQuery(), "");
    return decode(query, new HashMap<>());
  }

  /** Adds the form's parameters to these. */
  private static Map<String, List<String>> decode(
      String form, Map<String, List<String>> parameters) {
    String[] pairs = form.split("&", MOST_PARAMETERS + 1);
    if (pairs.length > MOST_PARAMETERS) {
      throw new Refusal(400, "There are over " + MOST_PARAMETERS + " parameters. Send fewer.");
    }
    try {
      for (String pair : pairs) {
        String[] parts = pair.split("=", 2);
        parameters
            .computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), name -> new ArrayList<>())
            .add(parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
      }
      return parameters;
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "The parameters are not URL-encoded.");
    }
  }
}
