package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.cell.TaskSummary;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.Fact;
import org.plumbline.robot.Simulation;

/** Goal search on recorded block-stacking problems, against their reference plans. */
final class BlocksBenchmark implements Benchmark {

  @Override
  public String name() {
    return "blocks";
  }

  @Override
  public void run(Figures figures) throws IOException {
    Path file = PublicData.resolve("model-plans/blocksworld.jsonl");
    if (!Files.exists(file)) {
      figures.note(
          "Skipped: there is no "
              + file
              + ". It holds one {blocks, initial, goal, reference_plan} a line.");
      return;
    }
    Set<List<JsonNode>> problems = new LinkedHashSet<>();
    for (String line : TextFile.read(file, 64).lines().toList()) {
      JsonNode problem = Client.JSON.readTree(line);
      problems.add(
          Stream.of("blocks", "initial", "goal", "reference_plan").map(problem::path).toList());
    }
    int seed = 0;
    int reached = 0;
    int compared = 0;
    int moves = 0;
    int reference = 0;
    int all = 0;
    double worst = 0;
    for (List<JsonNode> problem : problems) {
      List<String> goals =
          facts(problem.get(2)).map(fact -> "On(" + fact[1] + ", " + fact[2] + ")").toList();
      TaskSummary summary =
          TaskTrial.ofGoals(
              Tabletops.cell(
                  scene(problem.get(0), problem.get(1)), Simulation.CALM.withSeed(++seed)),
              goals);
      int handled =
          (int) summary.steps().stream().filter(step -> !step.action().startsWith("Look")).count();
      if (TasksBenchmark.isComplete(summary)) {
        reached++;
      } else {
        figures.note("Problem " + seed + ": " + TasksBenchmark.account(summary));
      }
      int shortest = problem.get(3).size();
      if (shortest > 0) {
        compared++;
        moves += handled;
        all += summary.steps().size();
        reference += shortest;
        worst = Math.max(worst, (double) handled / shortest);
      }
    }
    figures.note(
        "Simulated: each of the "
            + problems.size()
            + " distinct problems once, with a seed of its own, no faults, and a camera that misses one block in twenty.");
    figures.add("problems that have a reference plan", compared, "");
    figures.atLeast("goals reached", 100.0 * reached / problems.size(), 100, "%");
    figures.atMost(
        "steps with looks, over the reference plans'", (double) all / reference, 1.25, "times");
    figures.add("picks and places, over the reference plans'", (double) moves / reference, "times");
    figures.atMost("picks and places, in the worst problem", worst, 1.25, "times");
  }

  private static Stream<String[]> facts(JsonNode list) {
    return list.valueStream()
        .map(fact -> fact.asText().split(" ", -1))
        .filter(fact -> fact[0].equals("on"));
  }

  private static List<Fact> scene(JsonNode blocks, JsonNode initial) {
    return Tabletops.towers(
        blocks.valueStream().map(JsonNode::asText).toList(),
        facts(initial).collect(Collectors.toMap(fact -> fact[1], fact -> fact[2])));
  }
}
