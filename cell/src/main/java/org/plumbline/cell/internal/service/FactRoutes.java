package org.plumbline.cell.internal.service;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Right;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.kb.internal.site.LiveFacts;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteKnowledge;
import org.plumbline.ontology.internal.SiteType;

/** The routes of the site's own facts. A fact is checked on its request's thread. */
final class FactRoutes {
  private record Answer(
      String id, String type, String iri, @Nullable String savedIn, Map<String, Object> fields) {
    static Answer of(SiteFact fact) {
      Map<String, Object> fields = new TreeMap<>(fact.fields());
      fields.remove(SiteType.ID);
      return new Answer(fact.ownId(), fact.type(), fact.iri(), fact.savedIn(), fields);
    }
  }

  private static final String ONE = CellPort.API + "/facts/{type}/{id}";

  private final CellPort cell;
  private @Nullable LiveFacts inForce;

  FactRoutes(CellPort cell) {
    this.cell = cell;
  }

  List<Route> routes() {
    return List.of(
        Route.get(CellPort.API + "/facts/{type}", this::list),
        Route.put(ONE, this::put).allowing(Right.FACTS, Right.OPERATE),
        Route.delete(ONE, this::delete).allowing(Right.FACTS, Right.OPERATE));
  }

  private Reply list(Request request) {
    SiteType type = typeIn(request, knowledge());
    return Reply.of(
        cell.world().all(SiteFact.class).stream().filter(type::includes).map(Answer::of).toList());
  }

  private Reply put(Request request) {
    JsonBody body = request.json(namesOf(typeIn(request, knowledge())));
    Event.PutFact put = commit(facts -> new Event.PutFact(checked(request, body, facts)));
    return Reply.of(Answer.of(put.fact()));
  }

  private SiteFact checked(Request request, JsonBody body, LiveFacts facts) {
    SiteType type = typeIn(request, facts.knowledge);
    String id = idIn(request);
    if (!body.isGiven()) {
      throw body.refuse("must be an object of the fact's fields");
    }
    body.allowing(namesOf(type));
    if (body.get(SiteType.ID).map(JsonBody::text).filter(other -> !other.equals(id)).isPresent()) {
      throw body.get(SiteType.ID).refuse("must be the id in the path, or left out");
    }
    Map<String, String> texts = new HashMap<>();
    for (SiteType.Field field : type.fields()) {
      body.get(field.name())
          .map(value -> text(value, field))
          .ifPresent(text -> texts.put(field.name(), text));
    }
    World world = cell.world();
    if (world.find(SiteFact.class, type.keyOf(id)).isEmpty()
        && world.all(SiteFact.class).size() - facts.knowledge.facts().size() >= facts.most) {
      throw new Refusal(
          409,
          "There are "
              + facts.most
              + " live facts, which is the limit. Delete some, or use an id again.");
    }
    try {
      return facts.checked(type, id, texts, world);
    } catch (BadInput wrong) {
      throw new Refusal(400, wrong);
    }
  }

  private Reply delete(Request request) {
    commit(facts -> withdrawal(request, facts));
    return Reply.NO_CONTENT;
  }

  /** Where the live fact stood in for one of the folder's, that one comes back. */
  private Event withdrawal(Request request, LiveFacts facts) {
    SiteType type = typeIn(request, facts.knowledge);
    String id = idIn(request);
    SiteFact fact =
        cell.world()
            .find(SiteFact.class, type.keyOf(id))
            .filter(type::includes)
            .orElseThrow(() -> new Refusal(404, "There is no " + type.name() + " '" + id + "'."));
    if (fact.savedIn() != null) {
      throw new Refusal(409, "This fact is saved in " + fact.savedIn() + ". Take it out there.");
    }
    return facts
        .saved(fact.id())
        .<Event>map(Event.PutFact::new)
        .orElse(new Event.DeleteFact(fact.id()));
  }

  /**
   * Makes the event again if a reload gets in first, so that no fact outruns its type or shapes.
   */
  @SuppressWarnings("ReferenceEquality") // Each reload brings another object.
  private <E extends Event> E commit(Function<LiveFacts, E> maker) {
    while (true) {
      LiveFacts facts = facts();
      E event = maker.apply(facts);
      try {
        cell.inbox().submit(event, () -> knowledge() != facts.knowledge).join();
        return event;
      } catch (CompletionException e) {
        if (!(e.getCause() instanceof TimeoutException)) {
          throw CellPort.unrecorded(e);
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // As above.
  private synchronized LiveFacts facts() {
    SiteKnowledge knowledge = knowledge();
    if (inForce == null || inForce.knowledge != knowledge) {
      inForce = new LiveFacts(knowledge);
    }
    return inForce;
  }

  private SiteKnowledge knowledge() {
    return cell.snapshot().setup().knowledge();
  }

  private static String text(JsonBody value, SiteType.Field field) {
    return switch (field.kind()) {
      case TEXT, LINK, TIME -> value.text();
      case TRUTH -> String.valueOf(value.bool());
      case NUMBER, INT, LONG ->
          value.node().isIntegralNumber() ? value.node().asText() : String.valueOf(value.number());
    };
  }

  private static SiteType typeIn(Request request, SiteKnowledge knowledge) {
    String name = request.id();
    Optional<SiteType> type = knowledge.type(name);
    if (type.isEmpty()) {
      String hint =
          knowledge.types().isEmpty()
              ? "Declare it in a folder that the cell file names with 'knowledge:'."
              : Spelling.suggest(name, Json.each(knowledge.types(), SiteType::name));
      throw new Refusal(404, "The site has no type of fact '" + name + "'. " + hint);
    }
    return type.get();
  }

  private static String[] namesOf(SiteType type) {
    return type.fieldNames().toArray(String[]::new);
  }

  private static String idIn(Request request) {
    String path = request.exchange().getRequestURI().getPath();
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
