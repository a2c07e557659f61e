package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.entity.PlanningPin;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.design.Member;

/** A frontier member, whose crew the solver chooses. Public only because Timefold asks it. */
@PlanningEntity
@SuppressWarnings("NullAway.Init") // Timefold fills in the fields of its clones.
public class Task {
  Work work;

  /** The crew that it had in the last plan. */
  @Nullable Crew previous;

  /** The mask of the robots that have a person in their way to it. */
  long obstructed;

  @PlanningPin boolean pinned;

  @ValueRangeProvider(id = "crews")
  List<Crew> crews;

  @PlanningVariable(valueRangeProviderRefs = "crews")
  @Nullable Crew crew;

  public Task() {}

  Task(Work work, @Nullable Crew previous, long obstructed, boolean pinned) {
    this.work = work;
    this.previous = previous;
    this.obstructed = obstructed;
    this.pinned = pinned;
    this.crew = pinned ? previous : null;
    this.crews = pinned ? List.of(requireNonNull(previous)) : work.crews;
  }

  Member member() {
    return work.member;
  }

  /** The chosen crew. Constraints only see tasks that have one. */
  Crew crew() {
    return requireNonNull(crew);
  }

  double seconds() {
    return work.secondsFor(crew().mask());
  }
}
