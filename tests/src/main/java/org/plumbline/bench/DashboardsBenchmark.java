package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** What open dashboards cost the control loop, beside the same controller with none. */
final class DashboardsBenchmark implements Benchmark {
  private static final int DASHBOARDS = 20;
  private static final int WARM_UP_WALLS = 10;
  private static final int MEASURED_WALLS = 20;

  @Override
  public String name() {
    return "dashboards";
  }

  @Override
  public void run(Figures figures) throws Exception {
    try (Scratch scratch = new Scratch();
        Served served =
            Served.start(Served.exampleCell(scratch.folder), scratch.folder.resolve("data"))) {
      EvidenceBenchmark.build(served, WARM_UP_WALLS);
      Samples alone = EvidenceBenchmark.build(served, MEASURED_WALLS);
      figures.add("Evidence to plan, no dashboard, median", alone.median(), "ms");
      figures.add("Evidence to plan, no dashboard, 99th percentile", alone.quantile(0.99), "ms");
      Socket stalled = EventFeed.stalled(served.client.base());
      List<OpenDashboard> pages = new ArrayList<>();
      try (stalled) {
        JsonNode members = served.client.get("/design").path("members");
        while (pages.size() < DASHBOARDS - 1) {
          pages.add(
              new OpenDashboard(served.client, members.get(pages.size()).path("id").asText()));
        }
        watched(served, pages, figures);
      } finally {
        pages.forEach(OpenDashboard::leave);
        pages.forEach(OpenDashboard::close);
      }
    }
  }

  private static void watched(Served served, List<OpenDashboard> pages, Figures figures)
      throws InterruptedException {
    EvidenceBenchmark.build(served, WARM_UP_WALLS);
    pages.forEach(page -> page.views.set(0));
    pages.forEach(page -> page.whys.set(0));
    long start = System.nanoTime();
    Samples evidence = EvidenceBenchmark.build(served, MEASURED_WALLS);
    double seconds = (System.nanoTime() - start) / 1e9;
    figures.add("With 20 dashboards, one stalled, median", evidence.median(), "ms");
    figures.atMost(
        "With 20 dashboards, one stalled, 99th percentile", evidence.quantile(0.99), 33, "ms");
    figures.add(
        "Views that the slowest of the other 19 got",
        pages.stream().mapToInt(page -> page.views.get()).min().orElseThrow() / seconds,
        "a second");
    figures.add(
        "Whys answered meanwhile",
        pages.stream().mapToInt(page -> page.whys.get()).sum() / seconds,
        "a second");
    figures.add(
        "Idle, with the dashboards still open",
        ServiceBenchmark.idleShare(served.handle()),
        "% of a core");
  }
}
