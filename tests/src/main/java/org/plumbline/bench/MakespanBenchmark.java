package org.plumbline.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.cell.Cell;
import org.plumbline.cell.Table;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;

/** Build times with no workers, beside the least-loaded rule and what CP-SAT can prove. */
final class MakespanBenchmark implements Benchmark {
  private static final int RANDOM_WALLS = 4;
  private static final int SEEDS = 5;

  private final Table table =
      new Table(
          "wall",
          "team_kg",
          "plumbline_s",
          "least_loaded_s",
          "cp_sat_best_s",
          "cp_sat_bound_s",
          "over_bound");
  private final Samples overBound = new Samples();
  private final Samples ofLeastLoaded = new Samples();

  @Override
  public String name() {
    return "makespan";
  }

  @Override
  public void run(Figures figures) {
    compareTeams("example", Walls.example());
    for (int seed = 1; seed <= RANDOM_WALLS; seed++) {
      compareTeams("random " + seed, Walls.random(seed, 27));
    }
    figures.note(table);
    figures.atMost("Over the CP-SAT bound, mean (simulated)", overBound.mean(), 5, "%");
    figures.atMost("Over the CP-SAT bound, worst (simulated)", overBound.quantile(1), 5, "%");
    figures.atMost(
        "Share of least-loaded's time, mean (simulated)", ofLeastLoaded.mean(), 100, "%");
    figures.add("Share of least-loaded's time, worst (simulated)", ofLeastLoaded.quantile(1), "%");
  }

  /** The paper's three teams, made stronger where a wall is too heavy for them. */
  private void compareTeams(String name, Wall wall) {
    double scale = Math.max(1, Walls.heaviestKg(wall) / 20);
    compare(name, wall, 11 * scale, 11 * scale);
    compare(name, wall, 15 * scale, 6 * scale);
    compare(name, wall, 9 * scale, 9 * scale, 9 * scale);
  }

  private void compare(String name, Wall wall, double... payloadsKg) {
    List<Robot> team = Walls.team(wall, payloadsKg);
    double ours = makespanS(wall, team, Strategy.MINIMAL_CHANGE);
    double leastLoaded = makespanS(wall, team, Strategy.LEAST_LOADED);
    OptimalSchedule.Result optimum = new OptimalSchedule(wall, team).solve();
    double overPercent = 100 * (ours / optimum.boundS() - 1);
    overBound.add(overPercent);
    ofLeastLoaded.add(100 * ours / leastLoaded);
    String payloads =
        Arrays.stream(payloadsKg)
            .mapToObj(kg -> Table.fixed(kg, 0))
            .collect(Collectors.joining("+"));
    table.row(
        name,
        payloads,
        Table.fixed(ours, 1),
        Table.fixed(leastLoaded, 1),
        Table.fixed(optimum.bestS(), 1),
        Table.fixed(optimum.boundS(), 1),
        Table.fixed(overPercent, 1) + "%");
  }

  private static double makespanS(Wall wall, List<Robot> team, Strategy strategy) {
    return IntStream.rangeClosed(1, SEEDS)
        .mapToDouble(
            seed ->
                Trial.completed(
                        Cell.of(wall, team, strategy, Simulation.CALM.withSeed(seed)),
                        (event, edits, world, now) -> {})
                    .makespanS())
        .average()
        .orElseThrow();
  }
}
