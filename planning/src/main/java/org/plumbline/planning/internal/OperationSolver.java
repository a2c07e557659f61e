package org.plumbline.planning.internal;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.simplelong.SimpleLongScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintCollectors;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.monitoring.MonitoringConfig;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.plumbline.ontology.internal.PlannedOperation;

/**
 * Has Timefold spread new operations over the robots that can do them, by the work that each has.
 */
public final class OperationSolver {
  /** A robot, and the time for which it has work already. */
  public record Load(String robot, double busyS) {}

  /** An operation whose robot is to be chosen. */
  @PlanningEntity
  @SuppressWarnings("NullAway.Init") // Timefold fills in the fields of its clones.
  public static class Choice {
    PlannedOperation operation;

    @ValueRangeProvider(id = "able")
    List<Load> able;

    @PlanningVariable(valueRangeProviderRefs = "able")
    Load chosen;

    public Choice() {}

    Choice(PlannedOperation operation, List<Load> able) {
      this.operation = operation;
      this.able = able;
    }
  }

  /** All the choices. */
  @PlanningSolution
  @SuppressWarnings("NullAway.Init")
  public static class Problem {
    @PlanningEntityCollectionProperty List<Choice> choices;
    @PlanningScore SimpleLongScore score;
  }

  /** What makes one spread better than another. */
  public static final class Constraints implements ConstraintProvider {
    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
      return new Constraint[] {
        factory
            .forEach(Choice.class)
            .groupBy(
                choice -> choice.chosen,
                ConstraintCollectors.sumLong(
                    choice -> Math.round(choice.operation.durationS()) + 1))
            .penalizeLong(
                SimpleLongScore.ONE,
                (load, moreS) -> moreS * (moreS + 2 * Math.round(load.busyS())))
            .asConstraint("Share the load of operations")
      };
    }
  }

  /** A few come at a time, so placing the longest first is enough, and no search follows. */
  private static final SolverFactory<Problem> FACTORY =
      SolverFactory.create(
          new SolverConfig()
              .withSolutionClass(Problem.class)
              .withEntityClasses(Choice.class)
              .withConstraintProviderClass(Constraints.class)
              .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
              .withMonitoringConfig(new MonitoringConfig().withSolverMetricList(List.of()))
              .withPhases(new ConstructionHeuristicPhaseConfig()));

  private OperationSolver() {}

  /** The robot for each operation, by its id. An interrupt may leave some out. */
  static Map<String, String> solve(List<Choice> choices) {
    Problem problem = new Problem();
    problem.choices =
        choices.stream()
            .sorted(Comparator.comparingDouble(choice -> -choice.operation.durationS()))
            .toList();
    return FACTORY.buildSolver().solve(problem).choices.stream()
        .filter(choice -> choice.chosen != null)
        .collect(
            Collectors.toMap(choice -> choice.operation.id(), choice -> choice.chosen.robot()));
  }
}
