package org.plumbline.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.plumbline.cell.Cell;
import org.plumbline.cell.TaskSummary;
import org.plumbline.rules.Rules;
import org.plumbline.vision.model.Provider;

/**
 * The loop under a scripted planner that is wrong in 30% of its proposals. The gate and recovery
 * are turned off by replacing their rule files, so the product has no switch for either.
 */
final class MistakesBenchmark implements Benchmark {
  private static final double WRONG_SHARE = 0.3;
  private static final List<TaskTrial.Example> EXAMPLES =
      List.of(TaskTrial.KITTING, TaskTrial.SLIPS, TaskTrial.DRAWER);

  /**
   * With no cause to go by, a failed step is just sent again, as often as the built-in rules allow.
   */
  private static final String BLIND_RETRY =
      """
      rule "Send it again" when Setback( failures < 6, $action : action ) then insert( Decision.to( Decision.Kind.ADJUST, $action ) ); end
      rule "Give up" when Setback( failures >= 6 ) then insert( Decision.to( Decision.Kind.GIVE_UP, "It kept failing." ) ); end
      """;

  @Override
  public String name() {
    return "mistakes";
  }

  @Override
  public void run(Figures figures) throws IOException {
    figures.note(
        "Simulated, with a scripted planner over loopback HTTP: it says nothing of a real model. "
            + TasksBenchmark.SEEDS
            + " seeds, taking kitting, slips and the drawer in turn.");
    measure("whole", Rules.builtIn(), true, figures);
    measure(
        "gate off",
        without(Map.of("ert.drl", "", "skills.drl", "", "tools.drl", "")),
        false,
        figures);
    measure("diagnosis off", without(Map.of("recovery.drl", BLIND_RETRY)), false, figures);
  }

  private static Rules without(Map<String, String> replacements) throws IOException {
    try (Scratch scratch = new Scratch()) {
      for (Map.Entry<String, String> file : replacements.entrySet()) {
        Files.writeString(
            scratch.folder.resolve(file.getKey()),
            "package org.plumbline.rules\n" + file.getValue());
      }
      return Rules.withSite(scratch.folder);
    }
  }

  private static void measure(String variant, Rules rules, boolean hasTargets, Figures figures) {
    List<Cell> cells = EXAMPLES.stream().map(TaskTrial.Example::cell).toList();
    AtomicReference<ScriptedPlanner> planner = new AtomicReference<>();
    Samples steps = new Samples();
    int complete = 0;
    int impossible = 0;
    int proposals = 0;
    int mistakes = 0;
    try (LoopbackProvider server =
        new LoopbackProvider(
            Provider.OPENAI, asked -> requireNonNull(planner.get()).apply(asked))) {
      for (int seed = 1; seed <= TasksBenchmark.SEEDS; seed++) {
        TaskTrial.Example example = EXAMPLES.get(seed % EXAMPLES.size());
        ScriptedPlanner script = new ScriptedPlanner(example.goals(), WRONG_SHARE, -seed);
        planner.set(script);
        TaskSummary summary =
            TaskTrial.ofInstruction(
                TaskTrial.varied(cells.get(seed % cells.size()), seed, rules),
                example.instruction(),
                server.settings().textOnly(),
                script);
        List<String> unsafe = summary.verdict().orElseThrow().unsafe();
        complete += TasksBenchmark.isComplete(summary) ? 1 : 0;
        impossible += unsafe.size();
        steps.add(summary.steps().size());
        proposals += script.proposals();
        mistakes += script.mistakes();
        if (hasTargets && (!TasksBenchmark.isComplete(summary) || !unsafe.isEmpty())) {
          figures.note(
              example.folder() + ", seed " + seed + ": " + TasksBenchmark.account(summary));
        }
      }
    }
    double percent = 100.0 * complete / TasksBenchmark.SEEDS;
    if (hasTargets) {
      figures.atLeast(variant + ": complete", percent, 95, "%");
      figures.atMost(variant + ": impossible actions executed", impossible, 0, "");
    } else {
      figures.add(variant + ": complete", percent, "%");
      figures.add(variant + ": impossible actions executed", impossible, "");
    }
    figures.add(variant + ": steps, mean", steps.mean(), "");
    figures.add(
        variant + ": wrong, of " + proposals + " proposals", 100.0 * mistakes / proposals, "%");
  }
}
