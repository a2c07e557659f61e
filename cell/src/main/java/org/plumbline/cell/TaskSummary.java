package org.plumbline.cell;

import java.util.List;
import java.util.Optional;
import org.plumbline.cell.internal.task.TaskResult;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.robot.Verdict;

/** How a task went, by the record and, in a simulated cell, by the truth. */
public record TaskSummary(
    String id, World world, Tolerances tolerances, Optional<Verdict> verdict) {
  public RobotTask task() {
    return result().task();
  }

  public boolean complete() {
    return result().complete();
  }

  public List<TaskStep> steps() {
    return TaskStep.of(id, world);
  }

  /** Whether the goals hold among the simulator's own things. */
  public boolean trulyComplete() {
    return result().trulyComplete();
  }

  /** Why it is not complete. */
  public String reason() {
    return result().reason();
  }

  private TaskResult result() {
    return new TaskResult(id, world, tolerances, verdict);
  }
}
