package org.plumbline.cell.internal.cli.common;

import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.TextTable.fixed;

import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.config.DesignRevision;
import org.plumbline.cell.internal.control.ControlThread;
import org.plumbline.cell.internal.http.Access;
import org.plumbline.cell.internal.service.Service;
import org.plumbline.cell.internal.task.TaskService;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Mirror;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code serve} share, which is the whole controller. */
public abstract class ControllerCommand extends Subcommand {
  public static final int DEFAULT_PORT = 8080;

  @Parameters(paramLabel = "CELL", description = "A cell file, its folder, or a drawing.")
  protected Path cellPath;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep the record here, and carry on from it.")
  protected @Nullable Path data;

  @Option(names = "--port", paramLabel = "N", description = "Serve HTTP on this port.")
  protected @Nullable Integer port;

  @Option(
      names = "--address",
      paramLabel = "IP",
      description =
          "Listen here (default: 127.0.0.1). Any other than loopback needs tokens in the cell file.")
  @Nullable String address;

  @Option(
      names = "--log",
      paramLabel = "FORMAT",
      description = "text, or json for one object a line.")
  Log.Format logFormat = Log.Format.TEXT;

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

  @Option(
      names = "--revise",
      description = "Take up a drawing that differs from the data folder's, keeping what is built.")
  boolean revise;

  /** Refuses a cell in which this command would have nothing to do. */
  protected void requireWork(CellSetup cell) {}

  /** Refuses a record on which this command cannot start. */
  protected void requireRoom(World recorded) {}

  /** Whether to answer over HTTP. */
  protected boolean serves(CellSetup cell) {
    return port != null || !cell.isSimulated();
  }

  /** Runs a loop that has started. */
  protected abstract int control(
      ControlThread loop, KnowledgeBase knowledge, TaskService tasks, Optional<URI> url);

  @Override
  public Log log() {
    return new Log(err(), logFormat);
  }

  @Override
  public final Integer call() {
    CompletableFuture<?> loading = Preload.start();
    CellFile file = new CellFile(cellPath);
    Optional<Mirror.Target> mirror = file.mirror();
    if (mirror.isPresent() && data == null) {
      throw BadInput.in(cellPath, "the mirror copies from the journal. Add --data DIR.");
    }
    CellSetup drawn = withOptions(file.cell(this::warn));
    requireWork(drawn);
    double cellPace = paceOf(drawn);
    Access access = serves(drawn) ? file.access(address) : null;
    try (KnowledgeBase knowledge =
        data == null ? KnowledgeBase.inMemory() : KnowledgeBase.open(data, drawn.retention())) {
      CellSetup cell =
          data == null
              ? drawn
              : drawn.withWall(
                  DesignRevision.wallInForce(drawn.wall(), knowledge.world(), revise, data));
      loading.join();
      refuseToMixSimulatedAndReal(cell, knowledge.world());
      requireRoom(knowledge.world());
      ControlThread loop = new ControlThread(cell, knowledge, Instant.now(), cellPace);
      if (ownsProcess) {
        StopSignal.onEither(loop::stop);
        VitalThreads.watch(log());
      }
      loop.listen(new ProgressLog(log()));
      log().info(introduction(cell));
      cell.rules().book().overrides().forEach(override -> log().info("Rules: " + override + "."));
      Service service = new Service(loop, knowledge, file, data, this::warn, log()::error);
      try (service) {
        Optional<URI> url = service.start(access, port != null ? port : DEFAULT_PORT, mirror);
        url.ifPresent(listening -> log().info("Listening on " + listening));
        if (access != null && access.tls() == null && !access.address().isLoopbackAddress()) {
          warn("with no 'tls' under 'http:', the tokens cross the network in the clear.");
        }
        return control(loop, knowledge, service.tasks, url);
      } finally {
        service.lag().ifPresent(this::warnIfBehind);
      }
    }
  }

  private void warnIfBehind(Mirror.Lag lag) {
    if (lag.commits() > 0) {
      warn(
          "the mirror is %s commits behind. It catches up at the next start on this folder."
              .formatted(lag.commits()));
    }
  }

  /** A simulation must not add members to the record of a real wall, nor the other way round. */
  private void refuseToMixSimulatedAndReal(CellSetup cell, World recorded) {
    if (recorded.all(Robot.class).stream()
        .anyMatch(robot -> robot.driver().equals(CellSetup.SIMULATED) != cell.isSimulated())) {
      throw BadInput.in(
          String.valueOf(data),
          "this folder records a %s cell. Use a new folder, or the cell file that it was made with."
              .formatted(cell.isSimulated() ? "real" : "simulated"));
    }
  }

  private CellSetup withOptions(CellSetup cell) {
    Simulation simulation = seed == null ? cell.simulation() : cell.simulation().withSeed(seed);
    return cell.withPlay(
        planning == null ? cell.strategy() : planning,
        workers == null ? simulation : simulation.withWorkers(workers));
  }

  private double paceOf(CellSetup cell) {
    if (pace == null) {
      // Whoever asks for a port wants time to use it.
      return serves(cell) ? 1 : Double.POSITIVE_INFINITY;
    }
    if (!cell.isSimulated() || !(pace >= 0.01)) {
      throw new BadInput(
          "--pace is for a simulated cell, and is 0.01 or more: 1 is real time, and 10 is ten times as fast.");
    }
    return pace;
  }

  private static String introduction(CellSetup cell) {
    String robots =
        cell.robots().stream()
            .map(robot -> robot.id() + " (" + fixed(robot.payloadKg(), 1) + " kg)")
            .collect(joining(", "));
    String where =
        cell.isSimulated()
            ? " Simulated cell, seed %s, workers: %s."
                .formatted(cell.simulation().seed(), Names.of(cell.simulation().workers()))
            : "";
    String wall =
        cell.wall().members().isEmpty()
            ? ""
            : cell.wall().design().source()
                + ": "
                + Wording.count(cell.wall().members().size(), "member", "members")
                + ". ";
    return wall + "Robots: " + robots + "." + where;
  }
}
