package org.plumbline.planning;

import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactProperty;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import java.util.List;

/** One assignment problem. Public only because Timefold asks it. */
@PlanningSolution
@SuppressWarnings("NullAway.Init") // Timefold fills in the fields of its clones.
public class Allocation {
  @PlanningEntityCollectionProperty List<Task> tasks;
  @ProblemFactProperty Forecast forecast;
  @PlanningScore HardMediumSoftLongScore score;

  public Allocation() {}

  Allocation(List<Task> tasks, Forecast forecast) {
    this.tasks = tasks;
    this.forecast = forecast;
  }
}
