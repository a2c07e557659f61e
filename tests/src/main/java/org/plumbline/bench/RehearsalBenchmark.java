package org.plumbline.bench;

import static java.util.Objects.requireNonNull;

import com.jme3.bullet.NativePhysicsObject;
import java.io.IOException;
import java.lang.management.ManagementFactory;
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
    OptionalLong bytesBefore = nativeBytesInUse();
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
    bytesBefore.ifPresent(
        before ->
            figures.add(
                "growth of the C heap and other memory outside Java's heap",
                (nativeBytesInUse().orElse(before) - before) / 1e6,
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

  /**
   * On Linux, the resident pages of the C library's heaps, which lie outside all that the JVM maps
   * for itself.
   */
  private static OptionalLong nativeBytesInUse() {
    try {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith("RssAnon:"))
          .mapToLong(
              line ->
                  1024 * Long.parseLong(line.replaceAll("\\D", ""))
                      - ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getCommitted())
          .findFirst();
    } catch (IOException notLinux) {
      return OptionalLong.empty();
    }
  }
}
