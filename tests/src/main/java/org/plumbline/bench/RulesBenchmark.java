package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.plumbline.rules.RuleExport;

/** The rule workbench, through the launcher: check, test, a reload under load, and a replay. */
final class RulesBenchmark implements Benchmark {
  private static final int SAVES = 6;
  private static final int WARM_UP_EVENTS = 1000;
  private static final int EVENTS_AFTER_SWAP = 200;
  private static final int WALLS = 40;
  private static final long BETWEEN_EVENTS_MS = 5;

  @Override
  public String name() {
    return "rules";
  }

  @Override
  public void run(Figures figures) throws Exception {
    try (Scratch scratch = new Scratch()) {
      Path rules = scratch.folder.resolve("rules");
      RuleExport.to(rules);
      for (String command : List.of("check", "test")) {
        figures.atMost(
            "rules " + command + ", every file compiled afresh",
            coldSeconds(command, rules),
            10,
            "s");
      }
      reload(scratch.folder, rules, figures);
      replay(scratch.folder, rules, figures);
    }
  }

  /** A changed comment in every file keeps the launcher's cache from helping. */
  private static double coldSeconds(String command, Path rules) throws Exception {
    Launcher.medianSeconds(1, Launcher.command("", "--version"));
    try (Stream<Path> files = Files.list(rules)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".drl")).toList()) {
        touch(file);
      }
    }
    long start = System.nanoTime();
    Launcher.output(Launcher.command("", "rules", command, rules));
    return (System.nanoTime() - start) / 1e9;
  }

  private static void reload(Path folder, Path rules, Figures figures) throws Exception {
    Path cell =
        Files.writeString(Served.exampleCell(folder), "rules: rules\n", StandardOpenOption.APPEND);
    try (Served served = Served.start(cell, folder.resolve("served"))) {
      new RemotePlant(served.client).buildUntil(12);
      lookOften(served.client, WARM_UP_EVENTS, new Samples());
      Samples quietMs = new Samples();
      Samples busyMs = new Samples();
      Samples seconds = new Samples();
      for (int save = 0; save < SAVES; save++) {
        String before = version(served.client);
        // The largest group of files, then a small one.
        touch(rules.resolve(save % 2 == 0 ? "roles.drl" : "gate.drl"));
        long start = System.nanoTime();
        int events = 0;
        for (; version(served.client).equals(before); events++) {
          look(served.client, busyMs);
        }
        seconds.add((System.nanoTime() - start) / 1e9);
        lookOften(served.client, EVENTS_AFTER_SWAP, busyMs);
        // As many again with no reload, since the slowest of more events is slower.
        lookOften(served.client, events + EVENTS_AFTER_SWAP, quietMs);
      }
      figures.add("From a save to the rules in force, median", seconds.median(), "s");
      figures.atMost("From a save to the rules in force, slowest", seconds.quantile(1), 4, "s");
      figures.add("Evidence with no reload, median", quietMs.median(), "ms");
      figures.add("Evidence with no reload, p99", quietMs.quantile(0.99), "ms");
      figures.add("Evidence with no reload, slowest", quietMs.quantile(1), "ms");
      figures.add("Evidence during reloads, p99", busyMs.quantile(0.99), "ms");
      figures.add("Evidence during reloads, slowest", busyMs.quantile(1), "ms");
      figures.atMost(
          "The slowest during reloads, over the slowest with none",
          busyMs.quantile(1) - quietMs.quantile(1),
          10,
          "ms");
    }
  }

  /** Asks for the status between events, as the wait for a reload does. */
  private static void lookOften(Client client, int events, Samples latencyMs)
      throws InterruptedException {
    for (int event = 0; event < events; event++) {
      version(client);
      look(client, latencyMs);
    }
  }

  private static void replay(Path folder, Path rules, Figures figures) throws Exception {
    Shift.record(folder.resolve("shift"), WALLS);
    JsonNode replay =
        Client.JSON.readTree(
            Launcher.output(
                Launcher.command(
                    "", "rules", "replay", rules, "--data", folder.resolve("shift"), "--json")));
    figures.add("Events replayed", replay.path("events").asInt(), "");
    figures.atMost("Differences under the same rules", replay.path("differences").size(), 0, "");
    figures.atLeast(
        "Replay, reading the folder included",
        replay.path("events").asInt() / replay.path("seconds").asDouble(),
        2000,
        "events/s");
  }

  private static void look(Client client, Samples latencyMs) throws InterruptedException {
    latencyMs.time(() -> client.post("/evidence", Map.of("present", List.of("bottom_plate_1"))));
    Thread.sleep(BETWEEN_EVENTS_MS);
  }

  private static String version(Client client) {
    JsonNode rules = client.get("/status").path("rules");
    if (rules.hasNonNull("problem")) {
      throw new IllegalStateException(rules.path("problem").asText());
    }
    return rules.path("version").asText();
  }

  private static void touch(Path file) throws IOException {
    Files.writeString(file, "// " + java.util.UUID.randomUUID() + "\n", StandardOpenOption.APPEND);
  }
}
