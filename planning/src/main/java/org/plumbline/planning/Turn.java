package org.plumbline.planning;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * When a member that has not started gets its turn: by its critical path, moved up or down by the
 * steps that the solver chooses. Public only because Timefold asks it.
 */
@PlanningEntity
@SuppressWarnings("NullAway.Init") // Timefold fills in the fields of its clones.
public class Turn {
  private static final int MOST_STEPS = 5;
  private static final List<Integer> CHOICES =
      IntStream.rangeClosed(-MOST_STEPS, MOST_STEPS).boxed().toList();

  Work work;

  @ValueRangeProvider(id = "steps")
  List<Integer> choices = CHOICES;

  @PlanningVariable(valueRangeProviderRefs = "steps")
  Integer steps;

  public Turn() {}

  Turn(Work work, int steps) {
    this.work = work;
    this.steps = steps;
  }

  /** How far it moves on the scale of critical paths. A step is half the member's own time. */
  double shiftS() {
    return steps * work.quickestS() / 2;
  }
}
