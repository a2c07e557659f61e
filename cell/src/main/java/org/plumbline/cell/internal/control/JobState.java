package org.plumbline.cell.internal.control;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.sight.Misplacement;

/** Keeps the job's mode, and whether its wall is complete. */
public final class JobState {
  private JobState() {}

  /** Whether the event can only keep robots still, so that it is taken however things stand. */
  public static boolean onlyStops(Event event) {
    return event instanceof Event.Withdraw
        || event instanceof Event.CancelTask
        || event instanceof Event.MorePeople
        || (event instanceof Event.People report && !report.occupied().isEmpty())
        || (event instanceof Event.SetMode order && order.mode() != Job.Mode.RUNNING);
  }

  /** An abort is for good. */
  static void setMode(Job.Mode mode, @Nullable String reason, Draft draft) {
    Job job = Job.in(draft.world());
    if (job.mode() != Job.Mode.ABORTED) {
      draft.put(job.withMode(mode, reason));
    }
  }

  static void noteCompletion(Draft draft) {
    World world = draft.world();
    Job job = Job.in(world);
    boolean complete =
        !world.all(Member.class).isEmpty()
            && world.all(Misplacement.class).isEmpty()
            && world.all(Belief.class).stream().allMatch(Belief::installed)
            && PlannedOperation.left(world).isEmpty();
    if (complete != (job.finishedAt() != null)) {
      draft.put(job.withFinishedAt(complete ? draft.now() : null));
    }
  }
}
