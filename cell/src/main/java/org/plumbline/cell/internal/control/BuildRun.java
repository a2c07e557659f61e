package org.plumbline.cell.internal.control;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Command;

/** Runs a loop until its wall is finished, or until it is clear that it will not be. */
public final class BuildRun {
  /** With no operator to call on, a cell that has sent no command for this long is stuck. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final ControlThread loop;
  private final boolean hasOperator;

  /** Members that have not been sighted since a person was last at the wall. */
  private final Set<String> toCheck = new HashSet<>();

  private Instant lastBusyAt;

  private BuildRun(ControlThread loop, boolean hasOperator) {
    this.loop = loop;
    this.hasOperator = hasOperator;
    this.lastBusyAt = loop.snapshot().now();
    loop.listen(this::follow);
  }

  /**
   * Builds the wall with a loop that has started.
   *
   * @param hasOperator whether to wait for help where the build cannot go on
   */
  public static BuildResult toEnd(ControlThread loop, boolean hasOperator) {
    loop.runUntil(new BuildRun(loop, hasOperator)::isOver);
    return BuildResult.of(loop.snapshot(), loop.verdict());
  }

  private void follow(Event event, List<Draft.Edit> edits, World world, Instant now) {
    if (!world.all(Occupancy.class).isEmpty()) {
      world.all(Member.class).forEach(member -> toCheck.add(member.id()));
    } else if (event instanceof Event.Evidence evidence) {
      evidence.sightings().forEach(sighting -> toCheck.remove(sighting.member()));
    } else if (event instanceof Event.View view && view.wall() != null) {
      view.wall().sightings().forEach(sighting -> toCheck.remove(sighting.member()));
    }
    if (edits.stream().anyMatch(edit -> edit.after() instanceof Command)) {
      lastBusyAt = now;
    }
  }

  private boolean isOver() {
    Snapshot cell = loop.snapshot();
    World world = cell.world();
    if ((toCheck.isEmpty() && Progress.isFinished(world))
        || Job.in(world).mode() == Job.Mode.ABORTED) {
      return true;
    }
    boolean isSteered =
        !world.all(OnStandby.class).isEmpty() || !world.all(Steering.class).isEmpty();
    if (isSteered
        && Job.in(world).mode() == Job.Mode.RUNNING
        && cell.trouble().isEmpty()
        && loop.awaitsTimer()) {
      return false;
    }
    boolean stalled =
        Progress.openCommands(world).isEmpty() && cell.now().isAfter(lastBusyAt.plus(PATIENCE));
    return !hasOperator
        && (cell.trouble().isPresent()
            || stalled
            || (toCheck.isEmpty() && Progress.needsOperator(world)));
  }
}
