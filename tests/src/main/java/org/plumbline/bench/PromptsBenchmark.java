package org.plumbline.bench;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.cell.Cell;
import org.plumbline.cell.TaskSummary;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.robot.Simulation;
import org.plumbline.vision.model.Provider;

/** How much a model is sent for one job, as the cell around that job grows. */
final class PromptsBenchmark implements Benchmark {
  private static final int MOST_ON_A_BENCH = 99;
  private static final int TIMED_SEEDS = 9;

  @Override
  public String name() {
    return "prompts";
  }

  @Override
  public void run(Figures figures) {
    figures.note(
        "Simulated. The longest request of one task, system text included, as the loopback server received it.");
    List<Sizes> byId = measure("by id", "Put b0_3 on b0_7", "On(b0_3, b0_7)", figures);
    List<Sizes> inWords = measure("in words", "Put the gear on the plate", "On(g, p)", figures);
    for (List<Sizes> sizes : List.of(byId, inWords)) {
      String name = sizes.get(0).name() + ", 2,000 entities over 20";
      figures.atMost(
          "a step, " + name, (double) sizes.get(2).step() / sizes.get(0).step(), 1.1, "times");
      figures.atMost(
          "the plan, " + name, (double) sizes.get(2).plan() / sizes.get(0).plan(), 1.1, "times");
    }
    // This one speaks of every block, so it is given as many as the budget holds.
    measure("of any block", "Put the gear on a block", "On(g, b0_7)", figures);
    figures.atMost("time per step with a model, text only, median", stepMs(false), 10, "ms");
    figures.atMost("time per step with a model and an image, median", stepMs(true), 10, "ms");
  }

  /** The loop's own CPU time on the kitting example. The script answers on the server's threads. */
  private static double stepMs(boolean images) {
    TaskTrial.Example example = TaskTrial.KITTING;
    Cell cell = example.cell();
    Samples stepMs = new Samples();
    for (int seed = 1; seed <= TIMED_SEEDS; seed++) {
      ScriptedPlanner script = new ScriptedPlanner(example.goals(), 0, seed);
      try (LoopbackProvider server = new LoopbackProvider(Provider.OPENAI, script)) {
        long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        TaskSummary summary =
            TaskTrial.ofInstruction(
                TaskTrial.varied(cell, seed, cell.rules()),
                example.instruction(),
                images ? server.settings() : server.settings().textOnly(),
                script);
        stepMs.add(
            (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs)
                / 1e6
                / summary.steps().size());
      }
    }
    return stepMs.median();
  }

  private record Sizes(String name, int step, int plan) {}

  private static List<Sizes> measure(
      String name, String instruction, String goal, Figures figures) {
    List<Sizes> sizes = new ArrayList<>();
    for (int entities : List.of(20, 200, 2_000)) {
      ScriptedPlanner script = new ScriptedPlanner(List.of(goal), 0, 1);
      try (LoopbackProvider server = new LoopbackProvider(Provider.OPENAI, script)) {
        TaskSummary summary =
            TaskTrial.ofInstruction(
                Tabletops.cell(scene(entities), Simulation.CALM),
                instruction,
                server.settings(),
                script);
        if (!TasksBenchmark.isComplete(summary)) {
          throw new IllegalStateException("the task failed: " + TasksBenchmark.account(summary));
        }
        String told = server.asked().get(0).user();
        if (!Relation.parse(goal).args().stream().allMatch(id -> told.contains('"' + id + ": "))) {
          throw new IllegalStateException(
              "the plan's prompt lacks a thing that " + goal + " needs");
        }
        Sizes size = new Sizes(name, longest(server, true), longest(server, false));
        sizes.add(size);
        figures.add(
            "a step, " + name + ", among " + entities + " entities", size.step(), "characters");
        figures.add(
            "the plan, " + name + ", among " + entities + " entities", size.plan(), "characters");
      }
    }
    return sizes;
  }

  /** Benches of blocks, with a gear and a plate on the first. */
  private static List<Fact> scene(int entities) {
    List<Fact> givens = new ArrayList<>();
    for (int bench = 0, left = entities - 2; left > 0; bench++, left -= MOST_ON_A_BENCH + 1) {
      givens.addAll(Tabletops.bench(bench, Math.min(MOST_ON_A_BENCH, left - 1)));
    }
    Zone first = (Zone) givens.get(0);
    givens.addAll(
        Tabletops.thing(
            "g",
            "gear",
            false,
            first,
            new Box(new Vector(0.5, 0.3, 0.02), new Vector(0.04, 0.04, 0.04), 0)));
    givens.addAll(
        Tabletops.thing(
            "p",
            "plate",
            false,
            first,
            new Box(new Vector(0.8, 0.3, 0.02), new Vector(0.1, 0.1, 0.04), 0)));
    return givens;
  }

  private static int longest(LoopbackProvider server, boolean ofSteps) {
    return server.asked().stream()
        .filter(asked -> asked.schema().at("/properties").has("action_proposal") == ofSteps)
        .mapToInt(asked -> asked.system().length() + asked.user().length())
        .max()
        .orElseThrow();
  }
}
