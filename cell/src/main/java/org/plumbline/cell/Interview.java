package org.plumbline.cell;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.kb.Answer;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Sparql;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Robot;
import org.plumbline.vision.model.ModelFailure;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.ModelRequest;
import org.plumbline.vision.model.Usage;

/**
 * A question that the model has turned into a query, and the rows that the record gave. The model
 * never sees the rows, so it cannot word them into something else.
 *
 * @param table the column names and then the rows; empty if there is a problem
 */
record Interview(
    String question,
    @Nullable String query,
    List<List<Answer.Cell>> table,
    @Nullable String problem,
    Usage usage) {
  static final String PROMPT = "question.txt";

  private static final String SCHEMA = Adviser.schema("question.schema.json");
  private static final int MOST_TRIES = 3;
  private static final int MOST_EXAMPLES = 40;

  static Interview of(String question, ModelGateway shared, KnowledgeBase knowledge) {
    ModelGateway model = shared.withOwnBudget(Usage.NONE);
    ObjectNode briefing = briefing(question, knowledge.world());
    ArrayNode rejected = briefing.putArray("rejected");
    String instructions = model.prompt(Interview.class, PROMPT);
    String query = null;
    String problem = null;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      try {
        JsonNode reply =
            model
                .ask(
                    ModelRequest.of("question", instructions, briefing.toString())
                        .expecting(SCHEMA))
                .json();
        query = reply.path("query").asText("").strip();
        if (query.isEmpty() && !reply.path("impossible").asText("").isBlank()) {
          return new Interview(
              question,
              null,
              List.of(),
              "The model sees no query for it: " + reply.path("impossible").asText(),
              model.usage());
        }
        List<List<Answer.Cell>> table =
            knowledge
                .query(Sparql.parse(query))
                .table()
                .orElseThrow(() -> new BadInput("Write a SELECT or an ASK."));
        return new Interview(question, query, table, null, model.usage());
      } catch (BadInput refused) {
        problem = refused.getMessage();
      } catch (ModelFailure failure) {
        problem = failure.getMessage();
        if (failure.kind() != ModelFailure.Kind.UNREADABLE) {
          break;
        }
      }
      rejected
          .addObject()
          .put("query", Wording.clipped(Objects.toString(query, ""), 2_000))
          .put("error", Wording.clipped(String.valueOf(problem), 400));
    }
    return new Interview(question, query, List.of(), problem, model.usage());
  }

  ObjectNode json() {
    ObjectNode json =
        Json.object()
            .put("question", question)
            .put("answered", problem == null)
            .put("query", query)
            .put("problem", problem);
    json.set(
        "columns",
        Json.texts(table.stream().limit(1).flatMap(List::stream).map(Answer.Cell::text).toList()));
    json.set(
        "rows",
        Json.array(table.stream().skip(1).toList(), row -> Json.array(row, Interview::value)));
    return json.setAll(ModelCommand.json(usage));
  }

  private static JsonNode value(Answer.Cell cell) {
    ObjectNode maker = Json.object();
    return cell.isNumber() && cell.text().matches("[-+]?[\\d.]+([eE][-+]?\\d{1,3})?")
        ? maker.numberNode(new java.math.BigDecimal(cell.text()))
        : maker.textNode(cell.text());
  }

  /** The spellings that the record uses, those in the question first, so that filters match. */
  private static ObjectNode briefing(String question, World world) {
    String asked = question.toLowerCase(Locale.ROOT);
    Function<Stream<String>, ArrayNode> examples =
        names ->
            Json.texts(
                names
                    .distinct()
                    .sorted(
                        Comparator.comparing(
                            name ->
                                !asked.contains(
                                    name.toLowerCase(Locale.ROOT).replaceFirst(".*=", ""))))
                    .limit(MOST_EXAMPLES)
                    .toList());
    ObjectNode json = Json.object().put("question", question);
    json.set("zones", examples.apply(world.all(Zone.class).stream().map(Zone::id)));
    json.set("labels", examples.apply(world.all(Entity.class).stream().map(Entity::label)));
    json.set(
        "attributes",
        examples.apply(
            world.all(Entity.class).stream().flatMap(entity -> entity.attributes().stream())));
    return json.set("robots", examples.apply(world.all(Robot.class).stream().map(Robot::id)));
  }
}
