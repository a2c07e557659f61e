package org.plumbline.bench;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.cell.Cell;
import org.plumbline.cell.TaskSummary;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.ontology.twin.Twin;

/** How often a task's first placement really works, beside the two simpler ways of choosing it. */
record TwinTaskBenchmark(TwinTrial trial) implements Benchmark {
  private static final int SEEDS = Integer.getInteger("seeds", 50);

  @Override
  public String name() {
    return "twin-" + trial.name();
  }

  @Override
  public void run(Figures figures) {
    figures.note(
        "Simulated: "
            + String.join(" and ", trial.goals())
            + " over "
            + SEEDS
            + " seeds, by the simulator's own physics. Each grasp and release is off by 3 mm and 3° on each axis."
            + " Only the first placement counts, and a refusal is a failure.");
    Cell cell = trial.cell();
    figures.atLeast(
        "the likeliest candidate", successes(cell, Twin.Choice.LIKELIEST, figures::note), 90, "%");
    figures.add(
        "the first that worked",
        successes(cell, Twin.Choice.FIRST_THAT_WORKED, failure -> {}),
        "%");
    figures.add("set down at the centre", successes(cell, Twin.Choice.CENTRE, failure -> {}), "%");
  }

  private double successes(Cell cell, Twin.Choice choice, Consumer<String> failures) {
    int count = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      TaskSummary summary =
          trial.untilPlaced(TwinTrial.varied(cell, seed, choice), (event, edits, world, now) -> {});
      if (summary.trulyComplete()) {
        count++;
      } else {
        Stream<String> causes =
            summary.steps().stream().map(TaskStep::cause).filter(Objects::nonNull);
        failures.accept(
            "Seed "
                + seed
                + ": "
                + Objects.requireNonNullElse(
                    summary.task().reason(),
                    "the goals do not hold. " + causes.collect(Collectors.joining(", "))));
      }
    }
    return 100.0 * count / SEEDS;
  }
}
