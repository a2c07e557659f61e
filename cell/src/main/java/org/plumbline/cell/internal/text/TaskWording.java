package org.plumbline.cell.internal.text;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.task.Need;
import org.plumbline.ontology.task.Rebuff;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.TaskStep;

/** What happened to a task, in plain words. */
public final class TaskWording {
  private TaskWording() {}

  /** A line for whoever is watching, if the edit deserves one. */
  public static Optional<String> tell(Draft.Edit edit, World world) {
    Fact before = edit.before();
    Fact after = edit.after();
    String line = null;
    if (after instanceof RobotTask task
        && !(before instanceof RobotTask was && was.taskState() == task.taskState())) {
      String state = Names.of(task.taskState());
      String why = task.reason() == null ? "" : ": " + task.reason();
      line =
          "Task "
              + task.id()
              + " "
              + (task.isOver() ? state : "is " + state + ": " + aim(task))
              + why;
    } else if (after instanceof Subtask subtask && RobotTask.running(world).isPresent()) {
      boolean isNews =
          !(before instanceof Subtask was
              && was.progress() == subtask.progress()
              && was.goals().equals(subtask.goals()));
      line =
          isNews && subtask.progress() == Subtask.Progress.EXECUTING
              ? "Subtask " + subtask.id() + ": " + String.join(" and ", subtask.goals())
              : null;
    } else if (after instanceof TaskStep step
        && step.recoveryRule() != null
        && !(before instanceof TaskStep was && was.recoveryRule() != null)) {
      line = "Recovery from " + step.action() + ": " + step.recoveryRule();
    } else if (after instanceof Rebuff rebuff
        && rebuff.flaw() == Rebuff.Defect.REJECTED
        && rebuff.need() == Need.SUBTASKS) {
      line = "The plan was refused: " + rebuff.why();
    }
    return Optional.ofNullable(line).map(TextTable::oneLine);
  }

  public static String aim(RobotTask task) {
    return Wording.clipped(
        requireNonNullElse(task.instruction(), String.join(" and ", task.goals())), 200);
  }
}
