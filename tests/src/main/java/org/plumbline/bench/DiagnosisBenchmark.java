package org.plumbline.bench;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.cell.Cell;
import org.plumbline.cell.ControlLoop;
import org.plumbline.cell.Summary;
import org.plumbline.cell.Table;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Report;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;
import org.plumbline.robot.Verdict;

/** Injected faults against their diagnoses, at the wall and on a bench, with noisy signals. */
final class DiagnosisBenchmark implements Benchmark {
  private static final int FAULTS_EACH = 600;
  private static final double FAULT_RATE = 0.2;
  private static final double SIGNAL_NOISE = 0.2;
  private static final double BLIND_RATE = 0.05;
  private static final int BLOCKS = 6;
  private static final int STEPS = 60;
  private static final String NONE = "none";

  /** Counts by injected cause, then by diagnosed cause. */
  private final Map<String, Map<String, Integer>> confusion = new TreeMap<>();

  @Override
  public String name() {
    return "diagnosis";
  }

  @Override
  public void run(Figures figures) {
    Wall wall = Walls.example();
    for (int seed = 1; faults() < FAULTS_EACH; seed++) {
      Summary summary =
          Trial.of(
              Cell.of(wall, Walls.team(wall, 16, 16), Strategy.MINIMAL_CHANGE, simulation(seed)),
              (event, edits, world, now) -> {});
      tally(summary.world(), summary.verdict().orElseThrow());
    }
    for (int seed = 1; faults() < 2 * FAULTS_EACH; seed++) {
      workAtBench(seed);
    }
    Table table = new Table("injected", "count", "right", "taken for");
    confusion.forEach(
        (cause, row) ->
            table.row(
                cause,
                total(cause),
                row.getOrDefault(cause, 0),
                row.entrySet().stream()
                    .filter(cell -> !cell.getKey().equals(cause))
                    .map(cell -> cell.getValue() + " " + cell.getKey())
                    .collect(Collectors.joining(", "))));
    figures.note(table);
    figures.add("Injected faults", faults(), "");
    figures.atLeast(
        "Diagnosed correctly (simulated)",
        100.0 * causes().mapToInt(this::right).sum() / faults(),
        95,
        "%");
    figures.add(
        "Sound commands that got a diagnosis (simulated)",
        100 - 100.0 * right(NONE) / total(NONE),
        "%");
  }

  private static Simulation simulation(int seed) {
    return new Simulation(seed, Simulation.Workers.NONE, 0, FAULT_RATE, BLIND_RATE, SIGNAL_NOISE);
  }

  /** Proposes steps at random. When the gate refuses one, a move gets a fresh look. */
  private void workAtBench(int seed) {
    List<Fact> givens = new ArrayList<>(Tabletops.bench(0, BLOCKS));
    givens.addAll(
        Tabletops.thing(
            "tray",
            "tray",
            true,
            (Zone) givens.get(0),
            new Box(new Vector(1.2, 1.8, 0.01), new Vector(0.4, 0.4, 0.02), 0)));
    ControlLoop loop =
        new ControlLoop(
            Tabletops.cell(givens, simulation(seed)),
            KnowledgeBase.inMemory(),
            Instant.EPOCH,
            Double.POSITIVE_INFINITY);
    loop.start();
    SplittableRandom random = new SplittableRandom(seed);
    for (int step = 0; step < STEPS; step++) {
      String held = loop.knowledge().world().get(ConstraintState.class, Tabletops.ROBOT).holding();
      String block = Tabletops.block(0, random.nextInt(BLOCKS));
      String action =
          held == null
              ? "Pick(" + block + ")"
              : List.of(
                      "Place(" + block + ")",
                      "Place(table0)",
                      "Insert(" + held + ", tray)",
                      "Move(zone0)")
                  .get(random.nextInt(4));
      if (!propose(loop, action)) {
        propose(loop, "Move(zone0)");
      }
      Instant done = loop.now().plusSeconds(4);
      loop.runUntil(() -> loop.now().isAfter(done));
    }
    tally(loop.knowledge().world(), loop.verdict().orElseThrow());
  }

  private static boolean propose(ControlLoop loop, String action) {
    return Tabletops.deliver(
            loop, new Event.Propose(Tabletops.ROBOT, Tabletops.ert(action, "").toString()))
        .objections()
        .isEmpty();
  }

  /** A command's last diagnosis counts, since a scan may refine the first. */
  private void tally(World world, Verdict truth) {
    Map<String, String> diagnosed =
        world.all(Diagnosis.class).stream()
            .collect(Collectors.toMap(Diagnosis::command, Diagnosis::cause, (first, last) -> last));
    world
        .all(Report.class)
        .forEach(
            report ->
                confusion
                    .computeIfAbsent(
                        truth.faults().getOrDefault(report.id(), NONE), cause -> new TreeMap<>())
                    .merge(diagnosed.getOrDefault(report.id(), NONE), 1, Integer::sum));
  }

  private Stream<String> causes() {
    return confusion.keySet().stream().filter(cause -> !cause.equals(NONE));
  }

  private int faults() {
    return causes().mapToInt(this::total).sum();
  }

  private int total(String cause) {
    return confusion.getOrDefault(cause, Map.of()).values().stream().mapToInt(count -> count).sum();
  }

  private int right(String cause) {
    return confusion.getOrDefault(cause, Map.of()).getOrDefault(cause, 0);
  }
}
