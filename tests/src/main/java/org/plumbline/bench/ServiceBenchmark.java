package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.rules.RuleExport;

/** What the controller costs to start and to leave running. Memory is read from Linux's /proc. */
final class ServiceBenchmark implements Benchmark {
  private static final int STARTS = 5;
  private static final Duration SETTLING = Duration.ofSeconds(5);
  private static final Duration COMPILER_WARM_UP = Duration.ofSeconds(15);
  private static final Duration IDLING = Duration.ofSeconds(20);

  @Override
  public String name() {
    return "service";
  }

  @Override
  public void run(Figures figures) throws Exception {
    figures.atMost(
        "--help, median of 9", Launcher.medianSeconds(9, Launcher.command("", "--help")), 0.3, "s");
    figures.add(
        "A JVM that only prints its version",
        Launcher.medianSeconds(
            9,
            new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-version")),
        "s");
    try (Scratch scratch = new Scratch()) {
      Path cell = Served.exampleCell(scratch.folder);
      Samples starts = new Samples();
      for (int start = 0; start < STARTS; start++) {
        long began = System.nanoTime();
        try (Served served = Served.start(cell, scratch.folder.resolve("start-" + start))) {
          if (served.client.send("GET", "/health", null, Map.of()).status() != 200) {
            throw new IllegalStateException("serve is not healthy");
          }
          starts.add((System.nanoTime() - began) / 1e9);
        }
      }
      figures.atMost(
          "serve on an empty folder until healthy, median of " + STARTS, starts.median(), 2, "s");
      residentAndIdle(figures, cell, scratch.folder.resolve("idle"));
      RuleExport.to(scratch.folder.resolve("rules"));
      Files.writeString(cell, "rules: rules\n", StandardOpenOption.APPEND);
      try (Served served = Served.start(cell, scratch.folder.resolve("watching"))) {
        Thread.sleep(COMPILER_WARM_UP.toMillis());
        figures.atMost(
            "Idle, watching a folder of rules", idleShare(served.handle()), 1, "% of a core");
      }
    }
  }

  private static void residentAndIdle(Figures figures, Path cell, Path data)
      throws IOException, InterruptedException {
    try (Served served = Served.start(cell, data)) {
      figures.atMost("Idle, waiting for its robots", idleShare(served.handle()), 1, "% of a core");
      for (JsonNode frontier = frontier(served); !frontier.isEmpty(); frontier = frontier(served)) {
        served.client.post("/evidence", Map.of("present", List.of(frontier.fieldNames().next())));
        served.client.get("/queries/installed-by");
        served.client.send("GET", "/metrics", null, Map.of());
      }
      figures.atMost("Idle, with the wall built", idleShare(served.handle()), 1, "% of a core");
      Path status = Path.of("/proc", String.valueOf(served.handle().pid()), "status");
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+) kB")
              .matcher(Files.exists(status) ? Files.readString(status) : "");
      if (peak.find()) {
        figures.atMost(
            "Peak resident, with a query and a scrape after each member",
            Long.parseLong(peak.group(1)) * 1024 / 1e6,
            300,
            "MB");
      } else {
        figures.note("Resident memory is skipped: it needs Linux.");
      }
    }
  }

  private static JsonNode frontier(Served served) {
    return served.client.get("/plan").path("assignments");
  }

  static double idleShare(ProcessHandle process) throws InterruptedException {
    Thread.sleep(SETTLING.toMillis());
    Duration before = process.info().totalCpuDuration().orElseThrow();
    Thread.sleep(IDLING.toMillis());
    return 100.0
        * process.info().totalCpuDuration().orElseThrow().minus(before).toMillis()
        / IDLING.toMillis();
  }
}
