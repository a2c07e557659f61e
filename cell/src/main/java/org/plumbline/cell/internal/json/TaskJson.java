package org.plumbline.cell.internal.json;

import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.World;
import org.plumbline.ontology.task.Consultation;
import org.plumbline.ontology.task.ModelSpend;
import org.plumbline.ontology.task.PlannedStep;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.vision.model.Usage;

/** A task, in brief. */
public record TaskJson(
    String id,
    String robot,
    @Nullable String instruction,
    RobotTask.State state,
    boolean complete,
    @Nullable String reason,
    Instant askedAt,
    @Nullable Instant endedAt,
    List<String> goals,
    @JsonUnwrapped UsageJson usage) {
  /** With its steps, and while it runs with what is to come. */
  public record Whole(
      @JsonUnwrapped TaskJson brief,
      List<String> steps,
      List<Step> history,
      List<DiagnosisJson> diagnoses,
      @JsonUnwrapped @Nullable Outlook outlook) {}

  record Step(
      String action,
      String command,
      TaskStep.Outcome outcome,
      @Nullable String cause,
      @Nullable String recovery) {}

  record Outlook(
      List<TaskMemoryJson.Entry> subtasks,
      List<String> planned,
      boolean planning,
      List<String> waitingFor) {}

  public static TaskJson of(RobotTask task, World world) {
    return of(task, task.reason(), world);
  }

  /** The reason may be another than the task's own, such as what holds it up. */
  public static Whole whole(RobotTask task, @Nullable String reason, World world) {
    List<TaskStep> steps = TaskStep.of(task.id(), world);
    Set<String> commands = steps.stream().map(TaskStep::command).collect(Collectors.toSet());
    return new Whole(
        of(task, reason, world),
        steps.stream().filter(TaskJson::wasCarriedOut).map(TaskStep::action).toList(),
        each(
            steps,
            it -> new Step(it.action(), it.command(), it.outcome(), it.cause(), it.recoveryRule())),
        DiagnosisJson.all(world).stream().filter(it -> commands.contains(it.command())).toList(),
        task.taskState() == RobotTask.State.RUNNING ? outlook(world) : null);
  }

  public static Usage usage(String task, World world) {
    ModelSpend spend = ModelSpend.of(task, world);
    return new Usage(
        spend.modelCalls(), spend.inputTokens(), spend.outputTokens(), spend.modelTimeS());
  }

  public static boolean wasCarriedOut(TaskStep step) {
    return step.outcome() == TaskStep.Outcome.DONE || step.outcome() == TaskStep.Outcome.FAILED;
  }

  private static TaskJson of(RobotTask task, @Nullable String reason, World world) {
    return new TaskJson(
        task.id(),
        task.robot(),
        task.instruction(),
        task.taskState(),
        task.taskState() == RobotTask.State.COMPLETED,
        reason,
        task.askedAt(),
        task.endedAt(),
        task.goals(),
        UsageJson.of(usage(task.id(), world)));
  }

  private static Outlook outlook(World world) {
    return new Outlook(
        TaskMemoryJson.subtasks(world),
        each(
            world.all(PlannedStep.class),
            step -> JsonBody.parse(step.ert()).node().path("action_proposal").asText()),
        !world.all(Consultation.class).isEmpty(),
        Progress.waitingFor(world));
  }
}
