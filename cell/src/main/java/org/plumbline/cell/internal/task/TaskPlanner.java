package org.plumbline.cell.internal.task;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.control.SideWorker;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.cell.internal.json.TaskJson;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.task.Consultation;
import org.plumbline.ontology.task.ModelSpend;
import org.plumbline.ontology.task.Need;
import org.plumbline.ontology.task.Rebuff;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.planning.ErtGate;
import org.plumbline.planning.GoalSearch;
import org.plumbline.planning.Goals;
import org.plumbline.planning.Supervision;
import org.plumbline.rules.RuleFailure;
import org.plumbline.rules.Rules;
import org.plumbline.vision.model.ModelFailure;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.ModelRequest;
import org.plumbline.vision.model.Usage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers one consultation from a snapshot, by goal search or by the model. It changes nothing. */
public final class TaskPlanner implements SideWorker.Work {
  private static final Logger LOG = LoggerFactory.getLogger(TaskPlanner.class);

  public static final String PLAN_PROMPT = "plan.txt";
  public static final String STEP_PROMPT = "step.txt";

  private static final String PLAN_SCHEMA = schema("plan.schema.json");
  private static final String STEP_SCHEMA = schema("step.schema.json");
  private static final int LONGEST_ANSWER = 32_000;
  private static final int LONGEST_REASON = 1_000;
  private static final int MOST_FOLLOWING_STEPS = 20;
  private static final int MOST_LISTS = 10;
  private static final int LONGEST_LABEL = 100;

  private record Pictured(@JsonUnwrapped TaskPrompt.Page page, long imageAgeS) {}

  private final Consultation asked;
  private final RobotTask task;
  private final Scene scene;
  private final Instant now;
  private final Rules rules;
  private final Optional<PromptImage> photo;
  private final Supplier<ModelGateway> cellsModel;
  private Usage cost = Usage.NONE;

  TaskPlanner(
      Consultation asked,
      Snapshot cell,
      Supplier<ModelGateway> model,
      Optional<PromptImage> photo) {
    this.asked = asked;
    this.photo = photo;
    task = cell.world().get(RobotTask.class, asked.task());
    scene = cell.scene();
    now = cell.now();
    rules = cell.rules();
    cellsModel = model;
  }

  static String schema(String name) {
    return JsonBody.parse(TextFile.resource(TaskPlanner.class, name)).node().toString();
  }

  @Override
  public Event answer() {
    try {
      if (asked.need() == Need.SEARCH) {
        return found(Supervision.search(task, scene, now, rules));
      }
      return task.instruction() == null
          ? found(GoalSearch.find(Goals.atTheEnd(task), task.robot(), scene, now, rules))
          : consult(cellsModel.get());
    } catch (ModelFailure failure) {
      boolean isWorthAskingAgain = failure.kind() == ModelFailure.Kind.UNREADABLE;
      return flawed(
          isWorthAskingAgain ? Rebuff.Defect.REJECTED : Rebuff.Defect.UNANSWERED,
          failure.getMessage());
    } catch (BadInput | RuleFailure failure) {
      return unanswered(String.valueOf(failure.getMessage()));
    } catch (CancellationException interrupted) {
      return unanswered("The question was withdrawn.");
    }
  }

  @Override
  public Event unanswered(String why) {
    return flawed(Rebuff.Defect.UNANSWERED, why);
  }

  private Event.Advice flawed(Rebuff.Defect flaw, @Nullable String why) {
    return advice(flaw, Wording.clipped(String.valueOf(why), LONGEST_REASON));
  }

  private Event.Advice found(GoalSearch.Result result) {
    return result.steps().isEmpty()
        ? flawed(Rebuff.Defect.DECLINED, result.failure())
        : advice(null, Json.write(result.steps()));
  }

  private Event.Advice consult(ModelGateway shared) {
    Usage before = TaskJson.usage(task.id(), scene.world());
    ModelGateway model = shared.withOwnBudget(before);
    TaskPrompt prompt = new TaskPrompt(task, scene, asked.contextTokens());
    boolean divides = asked.need() == Need.SUBTASKS;
    JsonNode reply;
    try {
      reply =
          divides
              ? divide(prompt, model)
              : ask(request("step", STEP_PROMPT, STEP_SCHEMA, model), prompt.forStep(), model);
    } finally {
      cost = model.usage().since(before);
    }
    // Where no schema is enforced, a model may write "none" or false for no reason at all.
    boolean proposes =
        divides
            ? !reply.path("goals").isEmpty()
            : !reply.path("action_proposal").asText("").isBlank();
    String impossible = reply.path("impossible").asText("");
    if (!proposes && !impossible.isBlank()) {
      return flawed(Rebuff.Defect.DECLINED, "The model sees no way: " + impossible);
    }
    String text = (divides ? reply : steps((ObjectNode) reply)).toString();
    return text.length() <= LONGEST_ANSWER && isStorable(text)
        ? advice(null, text)
        : flawed(Rebuff.Defect.REJECTED, "The reply is too long, or too deeply nested.");
  }

  /** The model may once ask to be told of things that the overview only counted. */
  private JsonNode divide(TaskPrompt prompt, ModelGateway model) {
    ModelRequest request = request("plan", PLAN_PROMPT, PLAN_SCHEMA, model);
    JsonNode reply = ask(request, prompt.forSubtasks(List.of()), model);
    List<String> wanted =
        reply
            .path("list")
            .valueStream()
            .limit(MOST_LISTS)
            .map(name -> Wording.clipped(name.asText(), LONGEST_LABEL))
            .toList();
    return wanted.isEmpty() || !reply.path("goals").isEmpty()
        ? reply
        : ask(request, prompt.forSubtasks(wanted), model);
  }

  private static ModelRequest request(
      String purpose, String file, String schema, ModelGateway model) {
    return ModelRequest.of(purpose, model.prompt(TaskPlanner.class, file), "").expecting(schema);
  }

  /** A model that turns out to take no images still has the world as text. */
  private JsonNode ask(ModelRequest blank, TaskPrompt.Page page, ModelGateway model) {
    Record data = page;
    List<BufferedImage> images = List.of();
    if (photo.isPresent() && model.takesImages()) {
      images = List.of(photo.get().marking(page.entities(), scene.world()));
      data = new Pictured(page, photo.get().age().toSeconds());
    }
    try {
      return model
          .ask(
              new ModelRequest(
                  blank.purpose(), blank.instructions(), Json.write(data), images, blank.schema()))
          .json();
    } catch (ModelFailure failure) {
      if (images.isEmpty() || model.takesImages()) {
        throw failure;
      }
      LOG.warn("{} Tasks carry on with text alone.", failure.getMessage());
      return ask(blank, page, model);
    }
  }

  /** The ERT, then one for each action that is to follow it: Algorithm 2's sequence. */
  private static ArrayNode steps(ObjectNode reply) {
    ArrayNode steps = reply.arrayNode().add(reply);
    reply
        .path("then")
        .valueStream()
        .limit(MOST_FOLLOWING_STEPS)
        .forEach(action -> steps.add(ErtGate.bare(action.asText())));
    reply.remove(List.of("then", "impossible"));
    return steps;
  }

  private static boolean isStorable(String json) {
    try {
      JsonBody.parse(json);
      return true;
    } catch (JsonBody.Invalid tooDeep) {
      return false;
    }
  }

  private Event.Advice advice(Rebuff.@Nullable Defect flaw, String text) {
    return new Event.Advice(
        asked.id(),
        flaw,
        TextFile.storable(text),
        new ModelSpend(
            task.id(), cost.calls(), cost.inputTokens(), cost.outputTokens(), cost.timeS()));
  }
}
