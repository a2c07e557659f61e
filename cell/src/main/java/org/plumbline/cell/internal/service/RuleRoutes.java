package org.plumbline.cell.internal.service;

import static org.plumbline.cell.internal.json.Json.each;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.dashboard.PastWorlds;
import org.plumbline.cell.internal.explain.Why;
import org.plumbline.cell.internal.explain.WhyJson;
import org.plumbline.cell.internal.http.QueryString;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.RulesJson;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;

/** The routes that show the rules and explain their decisions. None of them takes a rule in. */
record RuleRoutes(Supplier<Snapshot> latest, PastWorlds past) {
  /**
   * Open dashboards ask why all at once, and scoring crews must leave a core to the control thread.
   */
  private static final Semaphore TURNS =
      new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() - 1), true);

  List<Route> routes() {
    return List.of(
        Route.get(
            "/api/v1/rules", request -> Reply.of(RulesJson.of(latest.get().rules().engine().book))),
        Route.get("/api/v1/why/{id}", this::why));
  }

  private Reply why(Request request) {
    QueryString query = new QueryString(request, "topic", "at");
    Optional<Why.Topic> topic = query.get("topic").map(RuleRoutes::topic);
    Optional<Instant> at = query.get("at").map(PastWorlds::moment);
    Snapshot cell = latest.get();
    World world = at.map(past::require).orElse(cell.world());
    TURNS.acquireUninterruptibly();
    try {
      return Reply.of(
          WhyJson.of(
              request.id(),
              Why.about(request.id(), topic, world, at.orElse(cell.now()), past::at)));
    } catch (BadInput unknown) {
      throw new Refusal(404, unknown);
    } finally {
      TURNS.release();
    }
  }

  private static Why.Topic topic(String name) {
    List<String> names = each(List.of(Why.Topic.values()), Names::of);
    if (!names.contains(name.toLowerCase(Locale.ROOT))) {
      throw new Refusal(
          400, "The query is topic=NAME, with one of " + String.join(", ", names) + ".");
    }
    return Why.Topic.valueOf(name.toUpperCase(Locale.ROOT));
  }
}
