package org.plumbline.cell;

import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Names;
import org.plumbline.planning.Planner;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code serve} share, which is the whole controller. */
@SuppressWarnings("NullAway.Init") // Picocli fills in the fields.
abstract class ControllerCommand extends Subcommand {
  static final int DEFAULT_PORT = 8080;

  @Parameters(paramLabel = "CELL", description = "A cell file, its folder, or a drawing.")
  Path cellPath;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep the record here, and carry on from it.")
  @Nullable Path data;

  @Option(names = "--port", paramLabel = "N", description = "Serve HTTP on this port of 127.0.0.1.")
  @Nullable Integer port;

  @Option(names = "--seed", paramLabel = "N", description = "The simulation's seed.")
  @Nullable Long seed;

  @Option(
      names = "--workers",
      paramLabel = "POLICY",
      description = "Simulated workers: none, random, adversarial or cooperative.")
  Simulation.@Nullable Workers workers;

  @Option(
      names = "--pace",
      paramLabel = "X",
      description = "Run a simulated cell X times as fast as real time.")
  @Nullable Double pace;

  @Option(
      names = "--planning",
      paramLabel = "HOW",
      description = "minimal_change, or for comparison full_replanning or least_loaded.")
  @Nullable Strategy planning;

  /** The pace of a simulated cell when none is given. */
  abstract double usualPace();

  abstract int control(ControlLoop loop);

  @Override
  public final Integer call() {
    // The three engines take about as long as each other to load.
    CompletableFuture<?> loading =
        CompletableFuture.runAsync(KnowledgeBase::preload).thenRun(Planner::preload);
    Cell cell = withOptions(new CellFile(cellPath).cell(this::warn));
    double cellPace = paceOf(cell);
    loading.join();
    try (KnowledgeBase knowledge =
        data == null ? KnowledgeBase.inMemory() : KnowledgeBase.open(data)) {
      ControlLoop loop = new ControlLoop(cell, knowledge, Instant.now(), cellPace);
      loop.listen(new Narrator(err()));
      err().println(introduction(cell));
      return control(loop);
    }
  }

  Server openPort() {
    return new Server(port == null ? DEFAULT_PORT : port);
  }

  void startServing(ControlLoop loop, Server server) {
    loop.start();
    server.serve(loop);
    err().println("Listening on " + server.url());
  }

  private Cell withOptions(Cell cell) {
    Simulation simulation = seed == null ? cell.simulation() : cell.simulation().withSeed(seed);
    return cell.withPlay(
        planning == null ? cell.strategy() : planning,
        workers == null ? simulation : simulation.withWorkers(workers));
  }

  private double paceOf(Cell cell) {
    if (pace == null) {
      return cell.isSimulated() ? usualPace() : 1;
    }
    if (!cell.isSimulated() || !(pace >= 0.01)) {
      throw new BadInput(
          "--pace is for a simulated cell, and is 0.01 or more: 1 is real time, and 10 is ten times as fast.");
    }
    return pace;
  }

  private static String introduction(Cell cell) {
    String robots =
        cell.robots().stream()
            .map(robot -> robot.id() + " (" + Table.fixed(robot.payloadKg(), 1) + " kg)")
            .collect(Collectors.joining(", "));
    String where =
        cell.isSimulated()
            ? " Simulated cell, seed "
                + cell.simulation().seed()
                + ", workers: "
                + Names.of(cell.simulation().workers())
                + "."
            : "";
    return cell.wall().design().source()
        + ": "
        + Wording.count(cell.wall().members().size(), "member", "members")
        + ". Robots: "
        + robots
        + "."
        + where;
  }
}
