package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The example that builds its wall from rendered frames alone, against adversarial workers. */
final class SeenWallBenchmark implements Benchmark {
  private static final int SEEDS = 20;

  @Override
  public String name() {
    return "seen-wall";
  }

  @Override
  public void run(Figures figures) {
    Path example = Launcher.HOME.resolve("examples/03-seen-wall");
    List<JsonNode> runs =
        IntStream.rangeClosed(1, SEEDS)
            .parallel()
            .mapToObj(
                seed ->
                    Invocation.json("run", example, "--seed", seed, "--workers", "adversarial")
                        .get(0))
            .toList();
    for (int i = 0; i < SEEDS; i++) {
      if (!runs.get(i).path("complete").asBoolean()) {
        figures.note(
            "Seed "
                + (i + 1)
                + ": "
                + runs.get(i).path("simulator")
                + " "
                + runs.get(i).path("waiting_for"));
      }
    }
    figures.atLeast(
        "walls finished",
        sum(
            runs,
            run ->
                run.at("/simulator/complete").asBoolean() && run.path("complete").asBoolean()
                    ? 1
                    : 0),
        SEEDS,
        "");
    figures.atMost(
        "commands against the truth",
        sum(runs, run -> run.at("/simulator/unsafe_commands").size()),
        0,
        "");
    figures.add(
        "members that workers took out",
        sum(runs, run -> run.at("/simulator/interventions").asInt()),
        "");
    figures.add(
        "changes put down to a person", sum(runs, run -> run.path("human_events").size()), "");
    figures.add("faults injected", sum(runs, run -> run.at("/simulator/faults").asInt()), "");
  }

  private static double sum(List<JsonNode> runs, ToDoubleFunction<JsonNode> figure) {
    return runs.stream().mapToDouble(figure).sum();
  }
}
