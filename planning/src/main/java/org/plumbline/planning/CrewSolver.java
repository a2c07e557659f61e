package org.plumbline.planning;

import static java.util.Objects.requireNonNullElseGet;

import ai.timefold.solver.core.api.score.analysis.ScoreAnalysis;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import ai.timefold.solver.core.api.solver.ScoreAnalysisFetchPolicy;
import ai.timefold.solver.core.api.solver.SolutionManager;
import ai.timefold.solver.core.api.solver.Solver;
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
import ai.timefold.solver.core.config.solver.monitoring.MonitoringConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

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
              // Nothing reads Timefold's gauges, and two solves at once would warn of them.
              .withMonitoringConfig(new MonitoringConfig().withSolverMetricList(List.of()))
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

  /**
   * Solvers by their count of moves, since building one is a quarter of a small solve. Each holds
   * on to its last problem, so those of large walls are not kept.
   */
  private static final Map<Long, Solver<Allocation>> IDLE = new ConcurrentHashMap<>();

  private static final int MOST_IDLE = 100;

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
    long moves = toConstruct + toSearch + 1;
    Solver<Allocation> solver =
        requireNonNullElseGet(IDLE.remove(moves), () -> stoppingAfter(moves));
    // An interrupt, as at a shutdown, makes Timefold hand back a plan that is half made.
    boolean interrupted = Thread.interrupted();
    while (true) {
      Allocation best = solver.solve(problem);
      if (!Thread.interrupted()) {
        if (!problem.turns.isEmpty() && IDLE.size() < MOST_IDLE) {
          IDLE.put(moves, solver);
        }
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
        return best;
      }
      interrupted = true;
    }
  }

  private static Solver<Allocation> stoppingAfter(long moves) {
    return FACTORY.buildSolver(
        new SolverConfigOverride<Allocation>()
            .withTerminationConfig(new TerminationConfig().withMoveCountLimit(moves)));
  }
}
