package org.plumbline.bench;

import java.nio.file.Path;
import java.time.Instant;
import org.plumbline.cell.Build;
import org.plumbline.cell.Cell;
import org.plumbline.cell.ControlLoop;
import org.plumbline.cell.Summary;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Wall;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;

/** Builds the example again and again in one data folder, with workers and faults. */
final class Shift implements AutoCloseable {
  private final Wall wall = Walls.example();
  private final KnowledgeBase knowledge;
  private int walls;
  private long commits;

  Shift(Path data) {
    knowledge = KnowledgeBase.open(data);
  }

  static void record(Path data, int walls) {
    try (Shift shift = new Shift(data)) {
      for (int wall = 0; wall < walls; wall++) {
        shift.buildWall();
      }
    }
  }

  long commits() {
    return commits;
  }

  /** Clears the table and builds one wall. Returns the real time from each event to the next. */
  Samples buildWall() {
    Simulation simulation = new Simulation(++walls, Simulation.Workers.RANDOM, 8, 0.03, 0.1, 0.05);
    if (walls > 1) {
      Draft cleared = new Draft(knowledge.world(), knowledge.lastCommitAt());
      wall.ids().forEach(member -> cleared.put(Belief.initial(member)));
      knowledge.commit(cleared);
    }
    ControlLoop loop =
        new ControlLoop(
            Cell.of(wall, Walls.team(wall, 11, 11), Strategy.MINIMAL_CHANGE, simulation),
            knowledge,
            Instant.EPOCH,
            Double.POSITIVE_INFINITY);
    Samples eventMs = new Samples();
    long[] lastNanos = {System.nanoTime()};
    loop.listen(
        (event, edits, world, now) -> {
          long nanos = System.nanoTime();
          if (!edits.isEmpty()) {
            commits++;
            eventMs.add((nanos - lastNanos[0]) / 1e6);
          }
          lastNanos[0] = nanos;
        });
    loop.start();
    Summary summary = Build.toEnd(loop, false);
    if (!summary.complete()) {
      throw new IllegalStateException(
          "wall " + walls + " failed: " + summary.verdict() + " " + summary.waitingFor());
    }
    return eventMs;
  }

  @Override
  public void close() {
    knowledge.close();
  }
}
