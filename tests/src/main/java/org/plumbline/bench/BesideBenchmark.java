package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** This checkout in turn with another, such as the last release, on a cell with no site rules. */
final class BesideBenchmark implements Benchmark {
  private static final int STARTS = 9;
  private static final int WALLS = 20;
  private static final int REPLAYS = 5;
  private static final int REPLAYED_WALLS = 40;

  static Optional<Path> other = Optional.empty();

  @Override
  public String name() {
    return "beside";
  }

  @Override
  public void run(Figures figures) throws Exception {
    if (other.isEmpty()) {
      figures.note("Skipped. Check out another version, and name its launcher with --beside.");
      return;
    }
    List<Path> launchers = List.of(other.get(), Launcher.OWN);
    for (Path launcher : launchers) {
      Launcher.output(Launcher.commandOf(launcher, "", "--version"));
    }
    try (Scratch scratch = new Scratch()) {
      Path cell = Served.exampleCell(scratch.folder);
      compare("serve until healthy", startMs(launchers, cell), "ms", figures);
      try (Served theirs = Served.start(launchers.get(0), cell, scratch.folder.resolve("theirs"));
          Served ours = Served.start(cell, scratch.folder.resolve("ours"))) {
        compare(
            "Evidence to plan",
            EvidenceBenchmark.inTurn(List.of(theirs, ours), WALLS),
            "ms",
            figures);
      }
      compare("Replay", replayRates(launchers, scratch.folder), "events/s", figures);
    }
  }

  private static List<Samples> startMs(List<Path> launchers, Path cell) throws IOException {
    List<Samples> startMs = List.of(new Samples(), new Samples());
    for (int start = 0; start < 2 * STARTS; start++) {
      Path launcher = launchers.get(start % 2);
      try (Scratch data = new Scratch()) {
        startMs.get(start % 2).time(() -> Served.start(launcher, cell, data.folder)).close();
      }
    }
    return startMs;
  }

  private static List<Samples> replayRates(List<Path> launchers, Path folder) throws Exception {
    Path rules = Files.createDirectory(folder.resolve("rules"));
    Path shift = folder.resolve("shift");
    Shift.record(shift, REPLAYED_WALLS);
    List<Samples> rates = List.of(new Samples(), new Samples());
    for (int run = 0; run < 2 * REPLAYS; run++) {
      JsonNode replay =
          Client.JSON.readTree(
              Launcher.output(
                  Launcher.commandOf(
                      launchers.get(run % 2),
                      "",
                      "rules",
                      "replay",
                      rules,
                      "--data",
                      shift,
                      "--json")));
      rates.get(run % 2).add(replay.path("events").asInt() / replay.path("seconds").asDouble());
    }
    return rates;
  }

  private static void compare(String what, List<Samples> both, String unit, Figures figures) {
    figures.add(what + ", the other, median", both.get(0).median(), unit);
    figures.add(what + ", this one, median", both.get(1).median(), unit);
    figures.add(
        what + ", this one over the other", both.get(1).median() / both.get(0).median(), "");
  }
}
