package org.plumbline.cell.internal.task;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.DiagnosisJson;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.kb.Context;
import org.plumbline.kb.PastFailures;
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
record TaskPrompt(RobotTask task, Scene scene, int contextTokens) {
  private static final int MOST_ZONES = 24;
  private static final int MOST_GOALS = 40;
  private static final int MOST_PRECEDENTS = 3;
  private static final int MOST_VIOLATIONS = 5;
  private static final int LONGEST_VIOLATION = 400;

  /** The document. Its entities, most relevant first, are for marking a picture. */
  record Page(
      @Nullable String instruction,
      Arm robot,
      List<String> zones,
      List<String> world,
      int thingsLeftOut,
      @JsonUnwrapped Record question,
      @JsonUnwrapped @Nullable Failure failure,
      List<Rejection> rejected,
      @JsonIgnore List<String> entities) {}

  record Arm(
      boolean mobile,
      @Nullable String zone,
      @Nullable String holding,
      String gripper,
      @Nullable String atHandleOf) {}

  /** VLM-DEWM's discrepancy report, and UniManip's retrieved experience. */
  record Failure(Mismatch discrepancy, List<Precedent> similarFailures) {}

  record Mismatch(
      Optional<String> action, String cause, @JsonUnwrapped DiagnosisJson.Difference difference) {}

  record Precedent(
      String action, String cause, @Nullable String recovery, @Nullable Boolean nextTryWorked) {}

  record Rejection(@Nullable String action, List<String> violations) {}

  private record ForSubtasks(
      @JsonInclude(NON_EMPTY) List<String> listed, @JsonUnwrapped @Nullable SoFar soFar) {}

  private record SoFar(List<String> goals, List<Stage> subtasksSoFar) {}

  private record Stage(@Nullable String text, Subtask.Progress state, List<String> goals) {}

  private record ForStep(List<String> goals, List<String> unmet) {}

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
    if (task.goals().isEmpty()) {
      return page(context, new ForSubtasks(listed, null), Optional.empty());
    }
    List<Stage> stages =
        each(
            first(MOST_GOALS, world.all(Subtask.class)),
            it -> new Stage(it.text(), it.progress(), first(MOST_GOALS, it.goals())));
    SoFar soFar = new SoFar(first(MOST_GOALS, task.goals()), stages);
    return page(context, new ForSubtasks(listed, soFar), lastFailure(Integer.MAX_VALUE));
  }

  /** To choose the next step of the current subtask. */
  Page forStep() {
    Subtask subtask = Goals.current(task, scene.world());
    Context context = Context.extract(scene, task.robot(), subtask, contextTokens);
    List<String> unmet =
        each(Goals.unmet(Goals.of(subtask), task.robot(), scene), Relation::toString);
    ForStep question = new ForStep(first(MOST_GOALS, subtask.goals()), first(MOST_GOALS, unmet));
    return page(context, question, lastFailure(1));
  }

  private Page page(Context context, Record question, Optional<Diagnosis> lastFailure) {
    World world = scene.world();
    Stance stance = Stance.of(task.robot(), world);
    Arm robot =
        new Arm(
            stance.inZone() != null,
            stance.inZone(),
            world.get(ConstraintState.class, task.robot()).holding(),
            stance.gripperClosed() ? "closed" : "open",
            Posture.of(task.robot(), world).atHandleOf());
    String instruction = String.valueOf(task.instruction()).toLowerCase(Locale.ROOT);
    Set<String> words = Set.copyOf(List.of(instruction.split("[^\\p{L}\\p{N}_]+", -1)));
    List<String> zones =
        world.all(Zone.class).stream()
            .map(Zone::id)
            .sorted(Comparator.comparing(id -> !words.contains(id.toLowerCase(Locale.ROOT))))
            .limit(MOST_ZONES)
            .toList();
    return new Page(
        task.instruction(),
        robot,
        zones,
        context.text().lines().toList(),
        context.leftOut(),
        question,
        lastFailure.map(this::failure).orElse(null),
        each(world.all(Rebuff.class), TaskPrompt::rejection),
        context.entities());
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

  private Failure failure(Diagnosis found) {
    Optional<String> action = scene.world().find(Command.class, found.command()).map(Command::step);
    return new Failure(
        new Mismatch(action, found.cause(), DiagnosisJson.Difference.of(found)),
        each(
            PastFailures.like(found, MOST_PRECEDENTS, scene.world()),
            it ->
                new Precedent(
                    it.action(), it.diagnosis().cause(), it.recovery(), it.thenWorked())));
  }

  private static Rejection rejection(Rebuff rebuff) {
    List<String> violations = first(MOST_VIOLATIONS, rebuff.violations());
    return new Rejection(
        rebuff.action(), each(violations, text -> Wording.clipped(text, LONGEST_VIOLATION)));
  }

  private static <T> List<T> first(int most, Collection<T> items) {
    return items.stream().limit(most).toList();
  }
}
