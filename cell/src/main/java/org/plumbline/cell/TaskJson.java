package org.plumbline.cell;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.task.Consultation;
import org.plumbline.ontology.task.ModelSpend;
import org.plumbline.ontology.task.PlannedStep;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.vision.model.Usage;

/** Tasks as JSON. Its field names are part of the interface. */
final class TaskJson {
  private TaskJson() {}

  static ObjectNode brief(RobotTask task, World world) {
    ModelSpend spend = ModelSpend.of(task.id(), world);
    ObjectNode json =
        Json.object()
            .put("id", task.id())
            .put("robot", task.robot())
            .put("instruction", task.instruction())
            .put("state", Names.of(task.taskState()))
            .put("complete", task.taskState() == RobotTask.State.COMPLETED)
            .put("reason", task.reason())
            .put("asked_at", task.askedAt().toString())
            .put("ended_at", Objects.toString(task.endedAt(), null));
    json.set("goals", Json.texts(task.goals()));
    return json.setAll(ModelCommand.json(usage(spend)));
  }

  static Usage usage(ModelSpend spend) {
    return new Usage(
        spend.modelCalls(), spend.inputTokens(), spend.outputTokens(), spend.modelTimeS());
  }

  static ObjectNode whole(RobotTask task, World world) {
    List<TaskStep> steps = TaskStep.of(task.id(), world);
    Set<String> commands = steps.stream().map(TaskStep::command).collect(Collectors.toSet());
    ObjectNode json = brief(task, world);
    json.set(
        "steps",
        Json.texts(steps.stream().filter(TaskJson::wasCarriedOut).map(TaskStep::action).toList()));
    json.set(
        "history",
        Json.array(
            steps,
            step ->
                Json.object()
                    .put("action", step.action())
                    .put("command", step.command())
                    .put("outcome", Names.of(step.outcome()))
                    .put("cause", step.cause())
                    .put("recovery", step.recoveryRule())));
    json.set(
        "diagnoses",
        Json.array(
            world.all(Diagnosis.class).stream()
                .filter(each -> commands.contains(each.command()))
                .toList(),
            each -> Json.of(each, world)));
    if (task.taskState() == RobotTask.State.RUNNING) {
      json.set("subtasks", SceneJson.taskMemory(world).get("subtasks"));
      json.set(
          "planned",
          Json.texts(
              world.all(PlannedStep.class).stream()
                  .map(step -> JsonBody.parse(step.ert()).node().path("action_proposal").asText())
                  .toList()));
      json.put("planning", !world.all(Consultation.class).isEmpty());
      json.set("waiting_for", Json.texts(Progress.waitingFor(world)));
    }
    return json;
  }

  static ObjectNode of(TaskResult summary) {
    ObjectNode json =
        whole(summary.task(), summary.world())
            .put("reason", summary.complete() ? null : summary.reason());
    summary
        .verdict()
        .ifPresent(
            truth ->
                json.putObject("simulator")
                    .put("complete", summary.trulyComplete())
                    .set("impossible_actions", Json.texts(truth.unsafe())));
    return json;
  }

  static boolean wasCarriedOut(TaskStep step) {
    return step.outcome() == TaskStep.Outcome.DONE || step.outcome() == TaskStep.Outcome.FAILED;
  }
}
