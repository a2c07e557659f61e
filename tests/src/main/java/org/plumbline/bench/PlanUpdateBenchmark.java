package org.plumbline.bench;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.cell.Cell;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Obstructions;
import org.plumbline.planning.Planner;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;
import org.plumbline.rules.Rules;

/** The planner alone, on the states that simulated builds of the example pass through. */
final class PlanUpdateBenchmark implements Benchmark {
  private record Moment(World world, Instant now) {}

  private static final int BUILDS = 10;
  private static final int ROUNDS = 10;

  @Override
  public String name() {
    return "plan-update";
  }

  @Override
  public void run(Figures figures) {
    Wall wall = Walls.example();
    List<Robot> team = Walls.team(wall, 11, 11);
    List<Moment> settled = new ArrayList<>();
    List<Moment> unplanned = new ArrayList<>();
    for (int seed = 1; seed <= BUILDS; seed++) {
      Trial.completed(
          Cell.of(
              wall,
              team,
              Strategy.MINIMAL_CHANGE,
              Simulation.CALM.withSeed(seed).withWorkers(Simulation.Workers.RANDOM)),
          (event, edits, world, now) -> {
            settled.add(new Moment(world, now));
            Draft undone = new Draft(world, now);
            edits.stream()
                .filter(edit -> edit.before() == null)
                .map(Draft.Edit::after)
                .filter(Assignment.class::isInstance)
                .forEach(added -> undone.remove(Assignment.class, added.id()));
            if (!undone.edits().isEmpty()) {
              unplanned.add(new Moment(undone.world(), now));
            }
          });
    }
    Planner planner = new Planner(wall, team, Strategy.MINIMAL_CHANGE);
    figures.atMost(
        "Nothing changed, 27 members, median",
        time(planner, wall, settled, false).median(),
        0.03,
        "ms");
    Samples solves = time(planner, wall, unplanned, true);
    figures.atMost("With a solve, 27 members, median", solves.median(), 5, "ms");
    figures.add("With a solve, 27 members, 99th percentile", solves.quantile(0.99), "ms");
  }

  /** The first half of the rounds warms the JVM up. */
  private static Samples time(
      Planner planner, Wall wall, List<Moment> moments, boolean shouldSolve) {
    Samples kept = new Samples();
    for (int round = 0; round < ROUNDS; round++) {
      Samples samples = round < ROUNDS / 2 ? new Samples() : kept;
      for (Moment moment : moments) {
        boolean solved =
            samples.time(
                () ->
                    planner.update(
                        new Draft(moment.world(), moment.now()),
                        new Obstructions(wall, moment.world(), moment.now()),
                        false,
                        Rules.builtIn()));
        if (solved != shouldSolve) {
          throw new IllegalStateException(
              "the planner did not do what this figure is meant to time");
        }
      }
    }
    return kept;
  }
}
