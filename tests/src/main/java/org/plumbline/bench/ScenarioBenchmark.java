package org.plumbline.bench;

import java.util.Arrays;
import java.util.List;
import org.plumbline.cell.Cell;
import org.plumbline.cell.Summary;
import org.plumbline.cell.Table;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.PlanStability;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;
import org.plumbline.robot.Simulation.Workers;

/** Chen and Deng's scenarios S1 to S7, on the example wall in the simulated cell. */
final class ScenarioBenchmark implements Benchmark {
  private record Scenario(String id, String team, List<Double> payloadsKg, Workers workers) {}

  private static final int SEEDS = 30;
  private static final List<Double> PAIR = List.of(11.0, 11.0);

  /** The paper's S6 is its S5 under full replanning, and each scenario here gets that row. */
  private static final List<Scenario> SCENARIOS =
      List.of(
          new Scenario("S1", "11+11", PAIR, Workers.NONE),
          new Scenario("S2", "11+11", PAIR, Workers.RANDOM),
          new Scenario("S3", "15+6", List.of(15.0, 6.0), Workers.RANDOM),
          new Scenario("S4", "9+9+9", List.of(9.0, 9.0, 9.0), Workers.RANDOM),
          new Scenario("S5", "11+11", PAIR, Workers.ADVERSARIAL),
          new Scenario("S7", "11+11", PAIR, Workers.COOPERATIVE));

  @Override
  public String name() {
    return "scenarios";
  }

  @Override
  public void run(Figures figures) {
    Wall wall = Walls.example();
    Table table =
        new Table(
            "scenario",
            "team_kg",
            "workers",
            "planning",
            "cycles",
            "edit_distance",
            "workload_deviation",
            "makespan_s");
    for (Scenario scenario : SCENARIOS) {
      List<Robot> team =
          Walls.team(wall, scenario.payloadsKg().stream().mapToDouble(kg -> kg).toArray());
      for (Strategy strategy : Strategy.values()) {
        Means means = new Means();
        for (int seed = 1; seed <= SEEDS; seed++) {
          means.measure(
              Cell.of(
                  wall,
                  team,
                  strategy,
                  Simulation.CALM.withSeed(seed).withWorkers(scenario.workers())));
        }
        String id =
            scenario.id().equals("S5") && strategy == Strategy.FULL_REPLANNING
                ? "S6"
                : scenario.id();
        table.row(
            id,
            scenario.team(),
            Names.of(scenario.workers()),
            Names.of(strategy),
            Table.fixed(means.cycles / (double) SEEDS, 1),
            Table.fixed(means.editDistance.mean(), 3),
            Table.fixed(means.deviation.mean(), 2),
            Table.fixed(means.makespanS.mean(), 1));
        if (strategy == Strategy.MINIMAL_CHANGE) {
          figures.atMost(id + " edit distance (simulated)", means.editDistance.mean(), 0, "");
        }
      }
    }
    figures.note(table);
  }

  private static final class Means {
    final Samples editDistance = new Samples();
    final Samples deviation = new Samples();
    final Samples makespanS = new Samples();
    int cycles;

    /** A cycle is an event that changed a belief, and so updated the plan. */
    void measure(Cell cell) {
      Summary summary =
          Trial.completed(
              cell,
              (event, edits, world, now) -> {
                if (edits.stream().anyMatch(edit -> edit.after() instanceof Belief)) {
                  cycles++;
                  deviation.add(workloadDeviation(world));
                }
              });
      editDistance.add(PlanStability.in(summary.world()).editDistance());
      makespanS.add(summary.makespanS());
    }

    /** The paper's equation 5. */
    private static double workloadDeviation(World world) {
      double[] loads =
          world.all(Robot.class).stream()
              .mapToDouble(
                  robot ->
                      (double)
                          world.all(Assignment.class).stream()
                              .filter(task -> task.robots().contains(robot.id()))
                              .count())
              .toArray();
      double mean = Arrays.stream(loads).average().orElseThrow();
      return Math.sqrt(
          Arrays.stream(loads).map(load -> (load - mean) * (load - mean)).average().orElseThrow());
    }
  }
}
