package org.plumbline.cell.internal.control;

import static org.plumbline.ontology.task.RobotTask.State.QUEUED;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.kb.TaskMemory;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.task.Consultation;
import org.plumbline.ontology.task.ModelSpend;
import org.plumbline.ontology.task.Need;
import org.plumbline.ontology.task.PlannedStep;
import org.plumbline.ontology.task.Rebuff;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.ontology.task.Visit;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.planning.Goals;
import org.plumbline.planning.Supervision;

/** Keeps the record of tasks: their start and end, their steps, and what they have looked at. */
final class TaskLog {
  /** Older ones leave memory, and stay in the journal. */
  private static final int ENDED_TASKS_KEPT = 50;

  private TaskLog() {}

  static void queue(Event.StartTask order, Draft draft) {
    String id = draft.nextId("t");
    draft.put(
        new RobotTask(
            id,
            order.robot(),
            order.instruction(),
            order.goals(),
            QUEUED,
            null,
            draft.now(),
            null));
  }

  static void cancel(Event.CancelTask order, Draft draft) {
    draft
        .world()
        .find(RobotTask.class, order.task())
        .filter(task -> !task.isOver())
        .ifPresent(
            task -> end(task, RobotTask.State.CANCELLED, "An operator cancelled it.", draft));
  }

  static void start(RobotTask task, Draft draft) {
    draft.put(task.started());
    TaskMemory.replace(List.of(), draft);
    Drafts.clear(Visit.class, draft);
  }

  /** Stops the task's robot if it is on one of the task's steps. It keeps what it holds. */
  static void end(RobotTask task, RobotTask.State state, @Nullable String reason, Draft draft) {
    draft.put(task.ended(state, reason, draft.now()));
    if (task.taskState() == RobotTask.State.RUNNING) {
      Stream.of(Consultation.class, PlannedStep.class, Rebuff.class)
          .forEach(type -> Drafts.clear(type, draft));
      for (TaskStep step : underWay(task, draft.world())) {
        draft.put(step.ended(TaskStep.Outcome.INTERRUPTED, draft.now()));
        if (draft.world().find(ConstraintState.class, task.robot()).isPresent()) {
          Dispatcher.withdraw(task.robot(), draft);
        }
      }
    }
    List<RobotTask> ended =
        draft.base().all(RobotTask.class).stream().filter(RobotTask::isOver).toList();
    for (RobotTask old : ended.subList(0, Math.max(0, ended.size() + 1 - ENDED_TASKS_KEPT))) {
      TaskStep.of(old.id(), draft.world()).forEach(step -> draft.remove(TaskStep.class, step.id()));
      draft.remove(ModelSpend.class, old.id());
      draft.remove(RobotTask.class, old.id());
    }
  }

  static void issued(RobotTask task, String commandId, @Nullable Need need, Draft draft) {
    World world = draft.world();
    Command command = world.get(Command.class, commandId);
    draft.put(
        new TaskStep(
            task.id() + "/" + (TaskStep.of(task.id(), world).size() + 1),
            task.id(),
            command.step(),
            commandId,
            need,
            Goals.current(task, world).id(),
            Supervision.zoneOf(command, world)
                .or(() -> last(task, world).map(TaskStep::zone))
                .orElse(null),
            TaskStep.Outcome.UNDER_WAY,
            null,
            false,
            null,
            null));
  }

  /** Brings the running task's steps up to date with their commands and this event's diagnoses. */
  static void follow(RobotTask task, Draft draft) {
    for (TaskStep step : underWay(task, draft.world())) {
      Optional<Command> command = draft.world().find(Command.class, step.command());
      Command.Stage stage = command.map(Command::stage).orElse(Command.Stage.WITHDRAWN);
      if (stage == Command.Stage.ANSWERED) {
        draft.put(step.ended(TaskStep.Outcome.DONE, draft.now()));
      } else if (stage == Command.Stage.WITHDRAWN) {
        draft.put(step.ended(TaskStep.Outcome.INTERRUPTED, draft.now()));
        Drafts.clear(PlannedStep.class, draft);
      }
    }
    for (Draft.Edit edit : draft.edits()) {
      if (edit.before() == null && edit.after() instanceof Diagnosis diagnosis) {
        TaskStep.of(task.id(), draft.world()).stream()
            .filter(step -> step.command().equals(diagnosis.command()))
            .filter(step -> step.outcome() != TaskStep.Outcome.INTERRUPTED)
            .forEach(step -> draft.put(step.failedBy(diagnosis.cause())));
      }
    }
  }

  /** A scan of part of a zone counts as a look at it only when it answers a step. */
  static void scanned(Event.Scan scan, Draft draft) {
    RobotTask task = RobotTask.running(draft.world()).orElse(null);
    if (task == null) {
      return;
    }
    boolean showsRobot = scan.robots().stream().anyMatch(seen -> seen.robot().equals(task.robot()));
    Optional<TaskStep> answered =
        last(task, draft.world())
            .filter(step -> step.endedAt() != null && !step.scanned())
            .filter(step -> showsRobot || step.zone() == null || scan.zone().equals(step.zone()));
    answered.ifPresent(step -> draft.put(step.withScan()));
    if (scan.view() == null || answered.isPresent()) {
      Visit visit = Visit.of(scan.zone(), draft.world());
      draft.put(
          new Visit(visit.id(), visit.looks() + 1, visit.searchLooks() + 1, visit.explored()));
    }
  }

  /** Nothing is missing, so the next search starts afresh. */
  static void endSearch(Draft draft) {
    for (Visit visit : draft.world().all(Visit.class)) {
      draft.put(new Visit(visit.id(), visit.looks(), 0, visit.explored()));
    }
  }

  static void rebuff(
      Need need,
      Rebuff.Defect flaw,
      @Nullable String action,
      List<String> violations,
      Draft draft) {
    Drafts.clear(PlannedStep.class, draft);
    String id = String.valueOf(draft.world().all(Rebuff.class).size() + 1);
    draft.put(new Rebuff(id, need, flaw, action, violations));
  }

  /** Its last step, if that has not ended. */
  private static List<TaskStep> underWay(RobotTask task, World world) {
    return last(task, world).filter(it -> it.outcome() == TaskStep.Outcome.UNDER_WAY).stream()
        .toList();
  }

  private static Optional<TaskStep> last(RobotTask task, World world) {
    return TaskStep.of(task.id(), world).stream().reduce((earlier, later) -> later);
  }
}
