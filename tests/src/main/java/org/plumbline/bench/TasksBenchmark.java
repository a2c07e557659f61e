package org.plumbline.bench;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.cell.Cell;
import org.plumbline.cell.TaskSummary;

/**
 * The example tasks with no model, by the simulator's truth, and what each step costs Plumbline.
 */
final class TasksBenchmark implements Benchmark {
  static final int SEEDS = Integer.getInteger("seeds", 100);
  private static final int WARM_UP = 5;

  @Override
  public String name() {
    return "tasks";
  }

  @Override
  public void run(Figures figures) {
    figures.note(
        "Simulated, over "
            + SEEDS
            + " seeds. Time is the loop's CPU time with goal search, the record and the simulator's own, over the steps.");
    for (TaskTrial.Example example :
        List.of(TaskTrial.KITTING, TaskTrial.SITE, TaskTrial.SLIPS, TaskTrial.DRAWER)) {
      Cell cell = example.cell();
      IntStream.range(0, WARM_UP)
          .forEach(
              run ->
                  TaskTrial.ofGoals(
                      TaskTrial.varied(cell, SEEDS + 1L + run, cell.rules()), example.goals()));
      Samples steps = new Samples();
      Samples stepMs = new Samples();
      int complete = 0;
      int impossible = 0;
      int wrongAnswers = 0;
      for (int seed = 1; seed <= SEEDS; seed++) {
        long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        TaskSummary summary =
            TaskTrial.ofGoals(TaskTrial.varied(cell, seed, cell.rules()), example.goals());
        stepMs.add(
            (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs)
                / 1e6
                / summary.steps().size());
        steps.add(summary.steps().size());
        List<String> unsafe = summary.verdict().orElseThrow().unsafe();
        impossible += unsafe.size();
        complete += isComplete(summary) ? 1 : 0;
        if (!isComplete(summary) || !unsafe.isEmpty()) {
          figures.note(example.folder() + ", seed " + seed + ": " + account(summary));
        }
        wrongAnswers += example.equals(TaskTrial.SITE) ? Audit.wrongAnswers(summary).size() : 0;
      }
      figures.atLeast(example.folder() + ": complete", 100.0 * complete / SEEDS, 99, "%");
      figures.atMost(example.folder() + ": impossible actions", impossible, 0, "");
      figures.add(example.folder() + ": steps, mean", steps.mean(), "");
      figures.atMost(example.folder() + ": time per step, mean", stepMs.mean(), 10, "ms");
      if (example.equals(TaskTrial.SITE)) {
        figures.add(
            example.folder() + ": wrong answers of " + SEEDS * Audit.questions().size(),
            wrongAnswers,
            "");
      }
    }
  }

  /** The controller says so, and it is true. */
  static boolean isComplete(TaskSummary summary) {
    return summary.complete() && summary.trulyComplete();
  }

  static String account(TaskSummary summary) {
    String outcome =
        !summary.complete()
            ? summary.reason()
            : summary.trulyComplete() ? "complete." : "called complete, and is not.";
    return (outcome + " " + String.join("; ", summary.verdict().orElseThrow().unsafe())).strip();
  }
}
