package org.plumbline.planning;

import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactProperty;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.TurnShift;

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

  /** The problem of these tasks. Each turn starts where the last solve left it. */
  static Allocation of(List<Task> tasks, Team team, TaskGraph graph, Wall wall, Draft draft) {
    World world = draft.world();
    Set<String> installed = installedIn(world);
    Horizon horizon = Horizon.of(tasks, installed, team, wall, world);
    List<Turn> turns =
        horizon.movableWork().stream()
            .map(
                work ->
                    new Turn(
                        work,
                        world
                            .find(TurnShift.class, work.member.id())
                            .map(TurnShift::turnSteps)
                            .orElse(0)))
            .toList();
    return new Allocation(
        tasks, turns, new Forecast(tasks, horizon, installed, team, graph, wall, draft));
  }

  static Set<String> installedIn(World world) {
    Set<String> installed = new HashSet<>();
    for (Belief belief : world.all(Belief.class)) {
      if (belief.installed()) {
        installed.add(belief.id());
      }
    }
    return installed;
  }
}
