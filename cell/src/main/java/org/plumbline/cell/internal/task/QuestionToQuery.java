package org.plumbline.cell.internal.task;

import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.UsageJson;
import org.plumbline.cell.internal.text.Wording;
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
public record QuestionToQuery(
    String question,
    @Nullable String query,
    List<List<Answer.Cell>> table,
    @Nullable String problem,
    Usage usage) {
  public record Reply(
      String question,
      boolean answered,
      @Nullable String query,
      @Nullable String problem,
      List<String> columns,
      List<List<Object>> rows,
      @JsonUnwrapped UsageJson usage) {}

  /** What the model is told: the spellings that the record uses, so that filters match. */
  private record Prompt(
      String question,
      List<String> zones,
      List<String> labels,
      List<String> attributes,
      List<String> robots,
      List<Rejection> rejected) {}

  private record Rejection(String query, String error) {}

  public static final String PROMPT = "question.txt";

  private static final String SCHEMA = TaskPlanner.schema("question.schema.json");
  private static final int MOST_TRIES = 3;
  private static final int MOST_EXAMPLES = 40;

  public static QuestionToQuery of(String question, ModelGateway shared, KnowledgeBase knowledge) {
    ModelGateway model = shared.withOwnBudget(Usage.NONE);
    World world = knowledge.world();
    List<Rejection> rejected = new ArrayList<>();
    String instructions = model.prompt(QuestionToQuery.class, PROMPT);
    String query = null;
    String problem = null;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      try {
        String prompt = Json.write(prompt(question, world, rejected));
        JsonNode reply =
            model.ask(ModelRequest.of("question", instructions, prompt).expecting(SCHEMA)).json();
        query = reply.path("query").asText("").strip();
        if (query.isEmpty() && !reply.path("impossible").asText("").isBlank()) {
          return new QuestionToQuery(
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
        return new QuestionToQuery(question, query, table, null, model.usage());
      } catch (BadInput refused) {
        problem = refused.getMessage();
      } catch (ModelFailure failure) {
        problem = failure.getMessage();
        if (failure.kind() != ModelFailure.Kind.UNREADABLE) {
          break;
        }
      }
      rejected.add(
          new Rejection(
              Wording.clipped(Objects.toString(query, ""), 2_000),
              Wording.clipped(String.valueOf(problem), 400)));
    }
    return new QuestionToQuery(question, query, List.of(), problem, model.usage());
  }

  public Reply json() {
    List<String> columns = table.isEmpty() ? List.of() : each(table.get(0), Answer.Cell::text);
    List<List<Object>> rows =
        table.stream().skip(1).map(row -> each(row, QuestionToQuery::value)).toList();
    return new Reply(question, problem == null, query, problem, columns, rows, UsageJson.of(usage));
  }

  private static Object value(Answer.Cell cell) {
    boolean isPlain = cell.isNumber() && cell.text().matches("[-+]?[\\d.]+([eE][-+]?\\d{1,3})?");
    return isPlain ? new java.math.BigDecimal(cell.text()) : cell.text();
  }

  /** The names that are in the question come first. */
  private static Prompt prompt(String question, World world, List<Rejection> rejected) {
    String asked = question.toLowerCase(Locale.ROOT);
    Comparator<String> askedFirst =
        Comparator.comparing(
            name -> !asked.contains(name.toLowerCase(Locale.ROOT).replaceFirst(".*=", "")));
    Function<Stream<String>, List<String>> examples =
        names -> names.distinct().sorted(askedFirst).limit(MOST_EXAMPLES).toList();
    return new Prompt(
        question,
        examples.apply(world.all(Zone.class).stream().map(Zone::id)),
        examples.apply(world.all(Entity.class).stream().map(Entity::label)),
        examples.apply(world.all(Entity.class).stream().flatMap(it -> it.attributes().stream())),
        examples.apply(world.all(Robot.class).stream().map(Robot::id)),
        rejected);
  }
}
