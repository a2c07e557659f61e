package org.plumbline.bench;

import java.io.IOException;
import java.util.List;

/** From posting evidence of a new member to the answer, which comes once the plan is on disk. */
final class EvidenceBenchmark implements Benchmark {
  private static final int WARM_UP_WALLS = 5;
  private static final int MEASURED_WALLS = 5;

  @Override
  public String name() {
    return "evidence";
  }

  @Override
  public void run(Figures figures) throws IOException {
    try (Scratch scratch = new Scratch();
        Served served =
            Served.start(Served.exampleCell(scratch.folder), scratch.folder.resolve("data"))) {
      figures.atMost(
          "27 members, first wall after launch, median", build(served, 1).median(), 10, "ms");
      build(served, WARM_UP_WALLS);
      figures.atMost(
          "27 members, later walls, median", build(served, MEASURED_WALLS).median(), 10, "ms");
    }
    try (Scratch scratch = new Scratch();
        Served served =
            Served.start(Served.largeCell(scratch.folder), scratch.folder.resolve("data"))) {
      Samples large = build(served, 1);
      figures.atMost("1,000 members and 10 robots, first wall, median", large.median(), 100, "ms");
      figures.add(
          "1,000 members and 10 robots, first wall, 99th percentile", large.quantile(0.99), "ms");
    }
  }

  /** The later walls of two controllers, built in turn so that both meet the same machine. */
  static List<Samples> inTurn(List<Served> controllers, int walls) {
    controllers.forEach(served -> build(served, 2 * WARM_UP_WALLS));
    List<RemotePlant> plants = controllers.stream().map(it -> new RemotePlant(it.client)).toList();
    for (int wall = 0; wall < walls; wall++) {
      for (RemotePlant plant : plants) {
        plant.clear();
        plant.buildUntil(Integer.MAX_VALUE);
      }
    }
    return plants.stream().map(plant -> plant.evidenceMs).toList();
  }

  static Samples build(Served served, int walls) {
    RemotePlant plant = new RemotePlant(served.client);
    for (int wall = 0; wall < walls; wall++) {
      plant.clear();
      plant.buildUntil(Integer.MAX_VALUE);
    }
    return plant.evidenceMs;
  }
}
