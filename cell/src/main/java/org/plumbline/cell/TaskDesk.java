package org.plumbline.cell;

import java.util.function.Supplier;
import org.plumbline.cell.internal.config.LazyModel;
import org.plumbline.cell.internal.task.TaskResult;
import org.plumbline.cell.internal.task.TaskService;
import org.plumbline.ontology.event.Event;
import org.plumbline.vision.model.ModelSettings;

/** The planners beside a loop: goal search, the model and the twin. */
public final class TaskDesk implements AutoCloseable {
  private final TaskService tasks;

  /**
   * Joins a loop that has not started yet.
   *
   * @param settings is asked when a model is first needed, and throws BadInput if there is none
   */
  public TaskDesk(ControlLoop loop, Supplier<ModelSettings> settings) {
    tasks = new TaskService(loop.thread, new LazyModel(settings), null);
  }

  /** Starts a task on a loop that has started, and runs the loop on this thread until it ends. */
  public TaskSummary carryOut(Event.StartTask order) {
    TaskResult end = tasks.await(tasks.start(order), false);
    return new TaskSummary(end.id(), end.world(), end.tolerances(), end.verdict());
  }

  @Override
  public void close() {
    tasks.close();
  }
}
