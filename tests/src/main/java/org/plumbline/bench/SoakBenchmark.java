package org.plumbline.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.plumbline.cell.Table;

/** A long shift in one data folder, and then a restart on it. */
final class SoakBenchmark implements Benchmark {
  private record Stretch(double heapMb, double eventMs, double bytesPerCommit) {}

  private static final int STRETCH = 50;
  private static final int COMMITS_BEFORE_RESTART = Integer.getInteger("commits", 100_000);

  @Override
  public String name() {
    return "soak";
  }

  @Override
  public void run(Figures figures) throws Exception {
    try (Scratch scratch = new Scratch()) {
      Path data = scratch.folder.resolve("data");
      Table table = new Table("walls", "commits", "heap_mb", "median_event_ms", "bytes_per_commit");
      List<Stretch> stretches = new ArrayList<>();
      try (Shift shift = new Shift(data)) {
        while (shift.commits() < COMMITS_BEFORE_RESTART || stretches.size() < 2) {
          Stretch stretch = stretch(shift, data);
          stretches.add(stretch);
          table.row(
              stretches.size() * STRETCH,
              shift.commits(),
              Table.fixed(stretch.heapMb(), 1),
              Table.fixed(stretch.eventMs(), 2),
              Table.fixed(stretch.bytesPerCommit(), 0));
        }
      }
      figures.note(table);
      // Memory fills up with recent records first, so the comparison starts at the 100th wall.
      Stretch early = stretches.get(1);
      Stretch last = stretches.get(stretches.size() - 1);
      figures.add(
          "Heap at the end, against the 100th wall", 100 * last.heapMb() / early.heapMb(), "%");
      figures.add(
          "Time per event at the end, against the 100th wall",
          100 * last.eventMs() / early.eventMs(),
          "%");
      figures.add(
          "Disk per commit at the end, against the 100th wall",
          100 * last.bytesPerCommit() / early.bytesPerCommit(),
          "%");
      restart(figures, scratch.folder, data);
    }
  }

  private static Stretch stretch(Shift shift, Path data) throws IOException {
    long bytes = size(data);
    long commits = shift.commits();
    Samples medians = new Samples();
    for (int wall = 0; wall < STRETCH; wall++) {
      medians.add(shift.buildWall().median());
    }
    ManagementFactory.getMemoryMXBean().gc();
    return new Stretch(
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6,
        medians.median(),
        (double) (size(data) - bytes) / (shift.commits() - commits));
  }

  private static void restart(Figures figures, Path folder, Path data) throws IOException {
    Path cell = Served.exampleCell(folder);
    Files.writeString(cell, Files.readString(cell).replace("driver: http", "driver: sim"));
    Samples empty = new Samples();
    Samples full = new Samples();
    for (int run = 0; run < 5; run++) {
      Path fresh = folder.resolve("empty" + run);
      empty.time(() -> Served.start(cell, fresh)).close();
      full.time(() -> Served.start(cell, data)).close();
    }
    figures.add("Start on an empty folder, median of 5", empty.median() / 1000, "s");
    figures.atMost(
        String.format(Locale.ROOT, "Extra for a restart after %,d commits", COMMITS_BEFORE_RESTART),
        (full.median() - empty.median()) / 1000,
        2,
        "s");
  }

  private static long size(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
