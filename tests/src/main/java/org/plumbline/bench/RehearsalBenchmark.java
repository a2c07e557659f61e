package org.plumbline.bench;

import static java.util.Objects.requireNonNull;

import com.jme3.bullet.NativePhysicsObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.plumbline.cell.Cell;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.twin.Twin;
import org.plumbline.robot.twin.Bullet;

/**
 * The time from a placement's order to its answer, and what a run of rehearsals leaves in native
 * memory.
 */
final class RehearsalBenchmark implements Benchmark {
  private static final int RUNS = 6;
  private static final int SOAK_RUNS = 40;

  @Override
  public String name() {
    return "rehearsal";
  }

  @Override
  public void run(Figures figures) throws Exception {
    Optional<String> problem = Bullet.problem();
    if (problem.isPresent()) {
      figures.note("Skipped: " + problem.get());
      return;
    }
    figures.note(
        "Each is 200 candidates, their reach, the classifier and the further trials. Convex pieces and reachability maps are made beforehand.");
    Map<TwinTrial, Cell> cells = new LinkedHashMap<>();
    for (TwinTrial trial : TwinTrial.ALL) {
      cells.put(trial, trial.cell());
      time(trial, requireNonNull(cells.get(trial)), 0, new Samples());
    }
    int objectsBefore = nativeObjects();

    cells.forEach(
        (trial, cell) -> {
          Samples seconds = new Samples();
          IntStream.rangeClosed(1, RUNS).forEach(seed -> time(trial, cell, seed, seconds));
          figures.atMost(trial.name() + ", median", seconds.median(), 3, "s");
        });
    int rehearsals = RUNS * cells.size();
    figures.atMost(
        "Bullet's objects left after " + rehearsals + " rehearsals",
        nativeObjects() - objectsBefore,
        0,
        "");
    measureGrowth(requireNonNull(cells.get(TwinTrial.UPRIGHT)), figures);
  }

  /**
   * The count of objects would miss a leak inside Bullet. The first round fills the heap and the
   * allocator's arenas.
   */
  private static void measureGrowth(Cell cell, Figures figures) throws InterruptedException {
    OptionalLong before = OptionalLong.empty();
    for (int round = 0; round < 2; round++) {
      before = residentBytes();
      IntStream.range(0, SOAK_RUNS)
          .forEach(seed -> time(TwinTrial.UPRIGHT, cell, seed, new Samples()));
      nativeObjects();
    }
    before.ifPresent(
        bytes ->
            figures.add(
                "growth of the whole process over " + SOAK_RUNS + " more",
                (residentBytes().orElse(bytes) - bytes) / 1e6,
                "MB"));
  }

  private static void time(TwinTrial trial, Cell cell, long seed, Samples seconds) {
    long[] orderedNs = {0};
    trial.untilPlaced(
        TwinTrial.varied(cell, seed, Twin.Choice.LIKELIEST),
        (event, edits, world, now) -> {
          if (event instanceof Event.Rehearsed answer && !answer.rehearsal().goals().isEmpty()) {
            seconds.add((System.nanoTime() - orderedNs[0]) / 1e9);
          }
          orderedNs[0] = System.nanoTime();
        });
  }

  /** The binding frees an object on a thread of its own, once it has been collected. */
  private static int nativeObjects() throws InterruptedException {
    for (int round = 0; round < 3; round++) {
      System.gc();
      Thread.sleep(200);
    }
    return NativePhysicsObject.countTrackers();
  }

  /** On Linux only. */
  private static OptionalLong residentBytes() {
    try {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith("RssAnon:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .findFirst();
    } catch (IOException notLinux) {
      return OptionalLong.empty();
    }
  }
}
