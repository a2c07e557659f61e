package org.plumbline.ontology.task;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Indexed;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;

/**
 * A step of a task that passed the gate. Its id is the task's, a slash, and its number.
 *
 * @param need the question to the planner that it answers; null for a rule's own look or retry
 * @param subtask the subtask that it served
 * @param zone the zone whose scan shows what came of it
 * @param scanned such a scan has come since the robot answered
 * @param cause the diagnosis of its failure
 * @param recoveryRule the rule that decided what to do about that failure
 */
public record TaskStep(
    String id,
    @Link(RobotTask.class) String task,
    String action,
    @Link(Command.class) String command,
    @Nullable Need need,
    @Nullable String subtask,
    @Link(Zone.class) @Nullable String zone,
    Outcome outcome,
    @Nullable Instant endedAt,
    boolean scanned,
    @Nullable String cause,
    @Nullable String recoveryRule)
    implements Indexed {

  /** What came of it. One that is interrupted was withdrawn before the robot answered. */
  public enum Outcome {
    UNDER_WAY,
    DONE,
    FAILED,
    INTERRUPTED
  }

  private record Of(String task) {}

  /** A task's steps, in order. */
  public static List<TaskStep> of(String task, World world) {
    return world.lookUp(TaskStep.class, new Of(task));
  }

  @Override
  public Set<Object> keys() {
    return Set.of(new Of(task));
  }

  public TaskStep ended(Outcome outcome, Instant now) {
    return new TaskStep(
        id, task, action, command, need, subtask, zone, outcome, now, scanned, cause, recoveryRule);
  }

  public TaskStep withScan() {
    return new TaskStep(
        id,
        task,
        action,
        command,
        need,
        subtask,
        zone,
        outcome,
        endedAt,
        true,
        cause,
        recoveryRule);
  }

  public TaskStep failedBy(String cause) {
    return new TaskStep(
        id,
        task,
        action,
        command,
        need,
        subtask,
        zone,
        Outcome.FAILED,
        endedAt,
        scanned,
        cause,
        recoveryRule);
  }

  public TaskStep recoveredBy(String rule) {
    return new TaskStep(
        id, task, action, command, need, subtask, zone, outcome, endedAt, scanned, cause, rule);
  }
}
