package org.plumbline.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What a site's rules and facts cost a running cell, beside the same cell with none. */
final class SiteRulesBenchmark implements Benchmark {
  private static final int WALLS = 20;
  private static final int READINGS = 500;
  private static final String PROBED = "stud_1";

  @Override
  public String name() {
    return "site-rules";
  }

  @Override
  public void run(Figures figures) throws IOException {
    try (Scratch plain = new Scratch();
        Scratch busy = new Scratch();
        Served without =
            Served.start(Served.exampleCell(plain.folder), plain.folder.resolve("data"));
        Served with = Served.start(BusySite.cellFile(busy.folder), busy.folder.resolve("data"))) {
      List<Samples> evidenceMs = EvidenceBenchmark.inTurn(List.of(without, with), WALLS);
      figures.add("Evidence to plan with no site rules, median", evidenceMs.get(0).median(), "ms");
      figures.add(
          "The same with %s rules and %s facts".formatted(BusySite.RULES, BusySite.FACTS),
          evidenceMs.get(1).median(),
          "ms");
      figures.atMost(
          "Their ratio", evidenceMs.get(1).median() / evidenceMs.get(0).median(), 1.25, "");

      RemotePlant plant = new RemotePlant(with.client);
      plant.clear();
      plant.buildUntil(1);
      holdOften(with.client);
      Samples holdMs = holdOften(with.client);
      figures.atMost("A live fact to its hold, synced, median", holdMs.median(), 5, "ms");
      figures.add("The same, 99th percentile", holdMs.quantile(0.99), "ms");
    }
  }

  /** Times each reading that puts a stud on hold. A dry one lifts the hold in between. */
  private static Samples holdOften(Client client) {
    Samples holdMs = new Samples();
    for (int reading = 0; reading < READINGS; reading++) {
      holdMs.time(() -> put(client, 23));
      requireHeld(client, true);
      put(client, 12);
      requireHeld(client, false);
    }
    return holdMs;
  }

  private static Client.Response put(Client client, int percent) {
    return client.send(
        "PUT",
        "/api/v1/facts/Moisture/live",
        "{\"member\": \"%s\", \"probe\": \"p1\", \"percent\": %s}".formatted(PROBED, percent),
        Map.of("Content-Type", "application/json"));
  }

  private static void requireHeld(Client client, boolean isHeld) {
    if (client.get("/status").toString().contains("too wet") != isHeld) {
      throw new IllegalStateException(
          "the hold does not follow the reading: " + client.get("/status"));
    }
  }
}
