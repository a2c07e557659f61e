package org.plumbline.bench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.plumbline.cell.TaskSummary;
import org.plumbline.ontology.Fact;
import org.plumbline.robot.Simulation;
import org.plumbline.vision.model.Provider;

/** How much a model is sent for one job, as the cell around that job grows. */
final class PromptsBenchmark implements Benchmark {
  private static final int MOST_ON_A_BENCH = 99;

  @Override
  public String name() {
    return "prompts";
  }

  @Override
  public void run(Figures figures) {
    figures.note(
        "Simulated. The longest request of one task, system text included, as the loopback server received it.");
    List<String> goals =
        List.of("On(" + Tabletops.block(0, 3) + ", " + Tabletops.block(0, 7) + ")");
    Map<Boolean, List<Integer>> sizes = Map.of(true, new ArrayList<>(), false, new ArrayList<>());
    for (int entities : List.of(20, 200, 2_000)) {
      List<Fact> givens = new ArrayList<>();
      for (int bench = 0, left = entities; left > 0; bench++, left -= MOST_ON_A_BENCH + 1) {
        givens.addAll(Tabletops.bench(bench, Math.min(MOST_ON_A_BENCH, left - 1)));
      }
      ScriptedPlanner script = new ScriptedPlanner(goals, 0, 1);
      try (LoopbackProvider server = new LoopbackProvider(Provider.OPENAI, script)) {
        TaskSummary summary =
            TaskTrial.ofInstruction(
                Tabletops.cell(givens, Simulation.CALM),
                "Put b0_3 on b0_7",
                server.settings(),
                script);
        if (!TasksBenchmark.isComplete(summary)) {
          throw new IllegalStateException("the task failed: " + TasksBenchmark.account(summary));
        }
        for (boolean isStep : List.of(true, false)) {
          int longest =
              server.asked().stream()
                  .filter(
                      asked -> asked.schema().at("/properties").has("action_proposal") == isStep)
                  .mapToInt(asked -> asked.system().length() + asked.user().length())
                  .max()
                  .orElseThrow();
          requireNonNull(sizes.get(isStep)).add(longest);
          figures.add(
              (isStep ? "a step" : "the plan") + " among " + entities + " entities",
              longest,
              "characters");
        }
      }
    }
    List<Integer> step = requireNonNull(sizes.get(true));
    List<Integer> plan = requireNonNull(sizes.get(false));
    figures.atMost(
        "a step, 2,000 entities over 20", (double) step.get(2) / step.get(0), 1.1, "times");
    figures.atMost(
        "the plan, 2,000 entities over 20", (double) plan.get(2) / plan.get(0), 1.1, "times");
    figures.add("the plan, 2,000 entities over 200", (double) plan.get(2) / plan.get(1), "times");
  }
}
