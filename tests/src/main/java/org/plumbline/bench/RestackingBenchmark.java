package org.plumbline.bench;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.plumbline.cell.Cell;
import org.plumbline.cell.TaskSummary;
import org.plumbline.robot.Simulation;

/**
 * Goal search on random towers of 8 to 15 blocks, whose goals interfere far more than the examples'
 * do.
 */
final class RestackingBenchmark implements Benchmark {
  private static final int WARM_UP = 8;
  private static final int FEWEST_BLOCKS = 8;
  private static final int SIZES = 8;
  private static final int MOST_TOWERS = 4;

  @Override
  public String name() {
    return "restacking";
  }

  @Override
  public void run(Figures figures) {
    figures.note(
        "Simulated, over "
            + TasksBenchmark.SEEDS
            + " seeds. Time is the loop's CPU time with goal search, over the steps.");
    Samples stepMs = new Samples();
    int complete = 0;
    for (int seed = 1 - WARM_UP; seed <= TasksBenchmark.SEEDS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<String> blocks =
          IntStream.range(0, FEWEST_BLOCKS + random.nextInt(SIZES))
              .mapToObj(number -> "b" + number)
              .toList();
      Cell cell =
          Tabletops.cell(
              Tabletops.towers(blocks, randomTowers(blocks, random)),
              Simulation.CALM.withSeed(seed));
      List<String> goals =
          randomTowers(blocks, random).entrySet().stream()
              .map(on -> "On(" + on.getKey() + ", " + on.getValue() + ")")
              .toList();
      long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      TaskSummary summary = TaskTrial.ofGoals(cell, goals);
      if (seed > 0) {
        stepMs.add(
            (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs)
                / 1e6
                / Math.max(1, summary.steps().size()));
        complete += TasksBenchmark.isComplete(summary) ? 1 : 0;
      }
    }
    figures.atLeast("complete", 100.0 * complete / TasksBenchmark.SEEDS, 99, "%");
    figures.atMost("time per step, mean", stepMs.mean(), 10, "ms");
    figures.add("time per step, in the worst problem", stepMs.quantile(1), "ms");
  }

  /** What each block stands on, for those that are not on the table. */
  private static Map<String, String> randomTowers(List<String> blocks, Random random) {
    List<String> shuffled = new ArrayList<>(blocks);
    Collections.shuffle(shuffled, random);
    int towers = 1 + random.nextInt(MOST_TOWERS);
    Map<Integer, String> tops = new HashMap<>();
    Map<String, String> below = new TreeMap<>();
    for (String block : shuffled) {
      Optional.ofNullable(tops.put(random.nextInt(towers), block))
          .ifPresent(top -> below.put(block, top));
    }
    return below;
  }
}
