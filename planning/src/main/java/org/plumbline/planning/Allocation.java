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
  @PlanningEntityCollectionProperty List<Turn> turns;
  @ProblemFactProperty Forecast forecast;
  @PlanningScore HardMediumSoftLongScore score;

  public Allocation() {}

  Allocation(List<Task> tasks, List<Turn> turns, Forecast forecast) {
    this.tasks = tasks;
    this.turns = turns;
    this.forecast = forecast;
  }
}
