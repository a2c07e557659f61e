package org.plumbline.planning;

import ai.timefold.solver.core.api.solver.SolverConfigOverride;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import ai.timefold.solver.core.config.constructionheuristic.ConstructionHeuristicType;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.util.List;

/**
 * Has Timefold choose the crews. It stops on a count of moves, so the clock never alters a plan.
 */
final class CrewSolver {
  private static final int MOVES_PER_PAIR_OF_TASKS = 6;
  private static final int MOST_SEARCH_MOVES = 600;

  private static final SolverFactory<Allocation> FACTORY =
      SolverFactory.create(
          new SolverConfig()
              .withSolutionClass(Allocation.class)
              .withEntityClasses(Task.class)
              .withConstraintProviderClass(AssignmentConstraints.class)
              .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
              .withPhases(
                  new ConstructionHeuristicPhaseConfig()
                      .withConstructionHeuristicType(ConstructionHeuristicType.FIRST_FIT),
                  new LocalSearchPhaseConfig()
                      .withAcceptorConfig(
                          new LocalSearchAcceptorConfig().withLateAcceptanceSize(10))
                      .withForagerConfig(
                          new LocalSearchForagerConfig().withAcceptedCountLimit(1))));

  private CrewSolver() {}

  static void preload() {
    FACTORY.buildSolver(new SolverConfigOverride<>());
  }

  /** The tasks with their crews. Those that are not pinned are placed in the order given. */
  static List<Task> solve(List<Task> tasks, Forecast forecast) {
    List<Task> open = tasks.stream().filter(task -> !task.pinned).toList();
    long toConstruct = open.stream().mapToLong(task -> task.crews.size()).sum();
    long toSearch =
        Math.min(
            MOST_SEARCH_MOVES, (long) MOVES_PER_PAIR_OF_TASKS * open.size() * (open.size() - 1));
    TerminationConfig limit =
        new TerminationConfig().withMoveCountLimit(toConstruct + toSearch + 1);
    return FACTORY
        .buildSolver(new SolverConfigOverride<Allocation>().withTerminationConfig(limit))
        .solve(new Allocation(tasks, forecast))
        .tasks;
  }
}
