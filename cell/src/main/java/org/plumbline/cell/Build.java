package org.plumbline.cell;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Command;

/** Runs a loop until its wall is finished, or until it is clear that it will not be. */
public final class Build {
  /** With no operator to call on, a cell that has sent no command for this long is stuck. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final ControlLoop loop;
  private final boolean hasOperator;

  /** Members that have not been sighted since a person was last at the wall. */
  private final Set<String> toCheck = new HashSet<>();

  private Instant lastBusyAt;

  private Build(ControlLoop loop, boolean hasOperator) {
    this.loop = loop;
    this.hasOperator = hasOperator;
    this.lastBusyAt = loop.now();
    loop.listen(this::follow);
  }

  /**
   * Builds the wall with a loop that has started.
   *
   * @param hasOperator whether to wait for help where the build cannot go on
   */
  public static Summary toEnd(ControlLoop loop, boolean hasOperator) {
    loop.runUntil(new Build(loop, hasOperator)::isOver);
    return Summary.of(loop);
  }

  private void follow(Event event, List<Draft.Edit> edits, World world, Instant now) {
    if (!world.all(Occupancy.class).isEmpty()) {
      toCheck.addAll(loop.cell().wall().ids());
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
    World world = loop.knowledge().world();
    if ((toCheck.isEmpty() && Progress.isFinished(world))
        || Job.in(world).mode() == Job.Mode.ABORTED) {
      return true;
    }
    boolean stalled =
        Progress.openCommands(world).isEmpty() && loop.now().isAfter(lastBusyAt.plus(PATIENCE));
    return !hasOperator
        && (loop.trouble().isPresent()
            || stalled
            || (toCheck.isEmpty() && Progress.needsOperator(world)));
  }
}
