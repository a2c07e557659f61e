package org.plumbline.cell;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.plumbline.kb.Context;
import org.plumbline.kb.PastFailures;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.task.Need;
import org.plumbline.ontology.task.Rebuff;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Stance;
import org.plumbline.planning.Goals;

/**
 * What a model is told for one question. It is all one JSON document, so text from a user, a label
 * or a camera stays inside its quotes, and each part of it is bounded.
 */
record Briefing(RobotTask task, Scene scene, int contextTokens) {
  private static final int MOST_ZONES = 24;
  private static final int MOST_GOALS = 40;
  private static final int MOST_PRECEDENTS = 3;
  private static final int MOST_VIOLATIONS = 5;
  private static final int LONGEST_VIOLATION = 400;

  /** The document, and the entities that it describes, most relevant first. */
  record Page(ObjectNode json, List<String> entities) {}

  /**
   * To divide the instruction, at first or after the scene has changed.
   *
   * @param listed labels and zones whose things the model has asked to be told of
   */
  Page forSubtasks(List<String> listed) {
    World world = scene.world();
    Subtask whole =
        new Subtask(
            "all", 0, task.instruction(), task.goals(), List.of(), Subtask.Progress.EXECUTING);
    Context context = Context.overview(scene, task.robot(), whole, listed, contextTokens);
    ObjectNode json = opening(context);
    if (!listed.isEmpty()) {
      json.set("listed", Json.texts(listed));
    }
    if (!task.goals().isEmpty()) {
      json.set("goals", goals(task.goals()));
      json.set(
          "subtasks_so_far",
          Json.array(
              world.all(Subtask.class).stream().limit(MOST_GOALS).toList(),
              subtask ->
                  Json.object()
                      .put("text", subtask.text())
                      .put("state", Names.of(subtask.progress()))
                      .set("goals", goals(subtask.goals()))));
      lastFailure(Integer.MAX_VALUE).ifPresent(failure -> addFailure(failure, json));
    }
    return new Page(withRejections(json), context.entities());
  }

  /** To choose the next step of the current subtask. */
  Page forStep() {
    Subtask subtask = Goals.current(task, scene.world());
    Context context = Context.extract(scene, task.robot(), subtask, contextTokens);
    ObjectNode json = opening(context);
    json.set("goals", goals(subtask.goals()));
    json.set(
        "unmet",
        goals(
            Goals.unmet(Goals.of(subtask), task.robot(), scene).stream()
                .map(Relation::toString)
                .toList()));
    lastFailure(1).ifPresent(failure -> addFailure(failure, json));
    return new Page(withRejections(json), context.entities());
  }

  private ObjectNode opening(Context context) {
    World world = scene.world();
    Stance stance = Stance.of(task.robot(), world);
    Posture posture = Posture.of(task.robot(), world);
    ObjectNode json = Json.object().put("instruction", task.instruction());
    json.putObject("robot")
        .put("mobile", stance.inZone() != null)
        .put("zone", stance.inZone())
        .put("holding", world.get(ConstraintState.class, task.robot()).holding())
        .put("gripper", stance.gripperClosed() ? "closed" : "open")
        .put("at_handle_of", posture.atHandleOf());
    Set<String> words =
        Set.copyOf(
            List.of(
                String.valueOf(task.instruction())
                    .toLowerCase(Locale.ROOT)
                    .split("[^\\p{L}\\p{N}_]+", -1)));
    json.set(
        "zones",
        Json.texts(
            world.all(Zone.class).stream()
                .map(Zone::id)
                .sorted(Comparator.comparing(id -> !words.contains(id.toLowerCase(Locale.ROOT))))
                .limit(MOST_ZONES)
                .toList()));
    json.set("world", Json.texts(context.text().lines().toList()));
    return json.put("things_left_out", context.leftOut());
  }

  /** The diagnosis of the latest failure among the planner's last so many steps and all since. */
  private Optional<Diagnosis> lastFailure(int plannerSteps) {
    List<TaskStep> steps = TaskStep.of(task.id(), scene.world());
    int passed = 0;
    for (int index = steps.size() - 1; index >= 0 && passed < plannerSteps; index--) {
      TaskStep step = steps.get(index);
      if (step.outcome() == TaskStep.Outcome.FAILED) {
        return Diagnosis.ofCommand(step.command(), scene.world()).stream()
            .reduce((earlier, later) -> later);
      }
      passed += step.need() == Need.WORK ? 1 : 0;
    }
    return Optional.empty();
  }

  /** VLM-DEWM's discrepancy report, and UniManip's retrieved experience. */
  private void addFailure(Diagnosis failure, ObjectNode json) {
    World world = scene.world();
    ObjectNode report =
        json.putObject("discrepancy")
            .put(
                "action",
                world.find(Command.class, failure.command()).map(Command::step).orElse(null))
            .put("cause", failure.cause())
            .put("expected", failure.expected())
            .put("observed", failure.observed())
            .put("drift_m", failure.driftM());
    report.set("missing", Json.texts(failure.missing()));
    report.set("unexpected", Json.texts(failure.unexpected()));
    json.set(
        "similar_failures",
        Json.array(
            PastFailures.like(failure, MOST_PRECEDENTS, world),
            past ->
                Json.object()
                    .put("action", past.action())
                    .put("cause", past.diagnosis().cause())
                    .put("recovery", past.recovery())
                    .put("next_try_worked", past.thenWorked())));
  }

  private ObjectNode withRejections(ObjectNode json) {
    return json.set(
        "rejected",
        Json.array(
            scene.world().all(Rebuff.class),
            rebuff ->
                Json.object()
                    .put("action", rebuff.action())
                    .set(
                        "violations",
                        Json.texts(
                            rebuff.violations().stream()
                                .limit(MOST_VIOLATIONS)
                                .map(text -> Wording.clipped(text, LONGEST_VIOLATION))
                                .toList()))));
  }

  private static ArrayNode goals(List<String> goals) {
    return Json.texts(goals.stream().limit(MOST_GOALS).toList());
  }
}
