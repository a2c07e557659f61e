package org.plumbline.ontology.task;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.team.Robot;

/**
 * Something that a robot was asked to do. Tasks run one at a time, in the order asked.
 *
 * @param instruction the words that a model is to plan from; null where goals were given
 * @param goals what must hold at the end. An instruction's come from its first plan, and stay
 * @param reason why it failed or was cancelled
 */
public record RobotTask(
    String id,
    @Link(Robot.class) String robot,
    @Nullable String instruction,
    @Each("goal") List<String> goals,
    State taskState,
    @Nullable String reason,
    Instant askedAt,
    @Nullable Instant endedAt)
    implements Fact {

  /** Where a task stands. */
  public enum State {
    QUEUED,
    RUNNING,
    COMPLETED,
    FAILED,
    CANCELLED
  }

  public RobotTask {
    goals = Names.sorted(goals);
  }

  public static Optional<RobotTask> running(World world) {
    return world.all(RobotTask.class).stream()
        .filter(task -> task.taskState == State.RUNNING)
        .findFirst();
  }

  public boolean isOver() {
    return endedAt != null;
  }

  public RobotTask started() {
    return new RobotTask(id, robot, instruction, goals, State.RUNNING, null, askedAt, null);
  }

  public RobotTask withGoals(List<String> goals) {
    return new RobotTask(id, robot, instruction, goals, taskState, reason, askedAt, endedAt);
  }

  public RobotTask ended(State state, @Nullable String reason, Instant now) {
    return new RobotTask(id, robot, instruction, goals, state, reason, askedAt, now);
  }
}
