package org.plumbline.ontology.plan;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;

/**
 * The build as a whole.
 *
 * @param reason why it is paused or aborted
 * @param stale the controller restarted and has had no evidence since
 * @param finishedAt when the wall last became complete, or null while it is not
 * @param restartedAt when the controller last carried on from its record, or null if it never has
 */
public record Job(
    String id,
    Mode mode,
    @Nullable String reason,
    boolean stale,
    Instant startedAt,
    @Nullable Instant finishedAt,
    @Nullable Instant restartedAt)
    implements Fact {
  /** Whether robots may move. */
  public enum Mode {
    RUNNING,
    PAUSED,
    ABORTED
  }

  /** The id of the only job. */
  public static final String ID = "job";

  /** A job whose controller has not restarted. */
  public Job(
      String id,
      Mode mode,
      @Nullable String reason,
      boolean stale,
      Instant startedAt,
      @Nullable Instant finishedAt) {
    this(id, mode, reason, stale, startedAt, finishedAt, null);
  }

  public static Job in(World world) {
    return world.get(Job.class, ID);
  }

  public Job withMode(Mode mode, @Nullable String reason) {
    return new Job(id, mode, reason, stale, startedAt, finishedAt, restartedAt);
  }

  public Job withStale(boolean stale) {
    return new Job(id, mode, reason, stale, startedAt, finishedAt, restartedAt);
  }

  public Job withFinishedAt(@Nullable Instant finishedAt) {
    return new Job(id, mode, reason, stale, startedAt, finishedAt, restartedAt);
  }

  /** The job as a controller takes it up again, with the cell yet to be seen. */
  public Job restarted(Instant at) {
    return new Job(id, mode, reason, true, startedAt, finishedAt, at);
  }
}
