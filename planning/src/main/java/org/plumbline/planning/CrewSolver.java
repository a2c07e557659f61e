package org.plumbline.planning;

import ai.timefold.solver.core.api.score.analysis.ScoreAnalysis;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import ai.timefold.solver.core.api.solver.ScoreAnalysisFetchPolicy;
import ai.timefold.solver.core.api.solver.SolutionManager;
import ai.timefold.solver.core.api.solver.SolverConfigOverride;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import ai.timefold.solver.core.config.constructionheuristic.placer.QueuedEntityPlacerConfig;
import ai.timefold.solver.core.config.heuristic.selector.common.SelectionCacheType;
import ai.timefold.solver.core.config.heuristic.selector.entity.EntitySelectorConfig;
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
  private static final int MOVES_PER_PAIR = 20;
  private static final int MOST_MOVES = 1200;

  /** A large wall has no turns, and each of its moves costs far more. */
  private static final int MOST_MOVES_WITHOUT_TURNS = 300;

  private static final SolverFactory<Allocation> FACTORY =
      SolverFactory.create(
          new SolverConfig()
              .withSolutionClass(Allocation.class)
              .withEntityClasses(Task.class, Turn.class)
              .withConstraintProviderClass(AssignmentConstraints.class)
              .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
              .withPhases(
                  new ConstructionHeuristicPhaseConfig()
                      .withEntityPlacerConfig(
                          new QueuedEntityPlacerConfig()
                              .withEntitySelectorConfig(
                                  new EntitySelectorConfig()
                                      .withId("tasks")
                                      .withEntityClass(Task.class)
                                      .withCacheType(SelectionCacheType.PHASE))),
                  new LocalSearchPhaseConfig()
                      .withAcceptorConfig(
                          new LocalSearchAcceptorConfig().withLateAcceptanceSize(50))
                      .withForagerConfig(
                          new LocalSearchForagerConfig().withAcceptedCountLimit(1))));

  private CrewSolver() {}

  static void preload() {
    FACTORY.buildSolver(new SolverConfigOverride<>());
  }

  /** What each constraint makes of an allocation. */
  static ScoreAnalysis<HardMediumSoftLongScore> analyse(Allocation allocation) {
    return SolutionManager.<Allocation, HardMediumSoftLongScore>create(FACTORY)
        .analyze(allocation, ScoreAnalysisFetchPolicy.FETCH_SHALLOW);
  }

  /** The best allocation found. Tasks that are not pinned are first placed in the order given. */
  static Allocation solve(Allocation problem) {
    List<Task> open = problem.tasks.stream().filter(task -> !task.pinned).toList();
    long toConstruct = open.stream().mapToLong(task -> task.crews.size()).sum();
    long toSearch =
        Math.min(
            problem.turns.isEmpty() ? MOST_MOVES_WITHOUT_TURNS : MOST_MOVES,
            (long) MOVES_PER_PAIR * open.size() * (open.size() + problem.turns.size() - 1));
    TerminationConfig limit =
        new TerminationConfig().withMoveCountLimit(toConstruct + toSearch + 1);
    // An interrupt, as at a shutdown, makes Timefold hand back a plan that is half made.
    boolean interrupted = Thread.interrupted();
    while (true) {
      Allocation best =
          FACTORY
              .buildSolver(new SolverConfigOverride<Allocation>().withTerminationConfig(limit))
              .solve(problem);
      if (!Thread.interrupted()) {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
        return best;
      }
      interrupted = true;
    }
  }
}
