package org.plumbline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.plumbline.design.DesignFile;
import org.plumbline.design.DesignOptions;
import org.plumbline.rules.Rules;

/** Reading a large file, a crowded sheet, and one wall from launch. */
final class DrawingsBenchmark implements Benchmark {
  private static final int RUNS = 5;
  private static final String EZDXF =
      "import ezdxf, sys, time; start = time.time(); ezdxf.readfile(sys.argv[1]); print(time.time() - start)";

  /** Writes a sheet of this many members. */
  private interface Layout {
    Path write(Path file, int members) throws IOException;
  }

  @Override
  public String name() {
    return "drawings";
  }

  @Override
  public void run(Figures figures) throws Exception {
    Path file = Files.createTempFile("plumbline", ".dxf");
    try {
      parsing(DrawingSheets.ofSize(file, 20 << 20), figures);
      figures.atMost(
          "Cost of ten times the walls",
          looseLines("in 100 walls", DrawingSheets::ofLooseLines, file, figures),
          15,
          "times");
      figures.add(
          "Cost of one wall ten times as long (8 km)",
          looseLines("in one wall", DrawingSheets::ofOneLongWall, file, figures),
          "times");
    } finally {
      Files.delete(file);
    }
    figures.atMost(
        "design on one wall, from launch, median of 5",
        Launcher.medianSeconds(
            RUNS, Launcher.command("", "design", Launcher.EXAMPLE.resolve("wall.dxf"))),
        2,
        "s");
  }

  private static void parsing(Path file, Figures figures) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<Double> ours =
        seconds(
            java,
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-Dplumbline.cache=" + System.getProperty("plumbline.cache"),
            "-Dplumbline.home=" + Launcher.HOME,
            "-cp",
            System.getProperty("java.class.path"),
            InSmallHeap.class.getName(),
            file.toString());
    if (ours.isEmpty()) {
      throw new IllegalStateException("reading 20 MB in a 256 MB heap failed");
    }
    figures.add("20 MB DXF in a 256 MB heap, first read", ours.get(0), "s");
    figures.add("20 MB DXF in a 256 MB heap, median of 5 more", ours.get(1), "s");
    for (String python : List.of("python3", "/usr/bin/python3")) {
      List<Double> peer = seconds(python, "-c", EZDXF, file.toString());
      if (!peer.isEmpty()) {
        figures.add("The same file in ezdxf", peer.get(0), "s");
        figures.add("Speed against ezdxf, first read", peer.get(0) / ours.get(0), "times");
        figures.atLeast("Speed against ezdxf, median", peer.get(0) / ours.get(1), 20, "times");
        return;
      }
    }
    figures.note(
        "Skipped ezdxf. Install it with 'apt install python3-ezdxf' or 'pip install ezdxf'.");
  }

  /** The numbers that a command prints, or none if it is missing or fails. */
  private static List<Double> seconds(String... command) throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      return process.waitFor() == 0 ? printed.lines().map(Double::valueOf).toList() : List.of();
    } catch (IOException notInstalled) {
      return List.of();
    }
  }

  /** Times 2,000 members, and returns how many times as long 20,000 take. */
  private static double looseLines(String where, Layout layout, Path file, Figures figures)
      throws IOException {
    medianSeconds(layout.write(file, 2000), DesignOptions.DEFAULT, 2000, RUNS);
    double sheet = medianSeconds(file, DesignOptions.DEFAULT, 2000, RUNS);
    double tenfold = medianSeconds(layout.write(file, 20_000), DesignOptions.DEFAULT, 20_000, 3);
    figures.atMost("2,000 members as loose lines " + where + ", warm", sheet, 2, "s");
    return tenfold / sheet;
  }

  private static double medianSeconds(Path file, DesignOptions options, int members, int runs) {
    Samples millis = new Samples();
    for (int run = 0; run < runs; run++) {
      DesignFile design = millis.time(() -> DesignFile.read(file, options, Rules::builtIn));
      if (design.walls().stream().mapToInt(wall -> wall.members().size()).sum() != members) {
        throw new IllegalStateException("the sheet did not read as " + members + " members");
      }
    }
    return millis.median() / 1000;
  }

  /** Parses every entity of a file and reads its one wall, in a JVM of its own. */
  static final class InSmallHeap {
    private InSmallHeap() {}

    public static void main(String[] arguments) {
      DesignOptions framing =
          new DesignOptions(
              0.14, 500, Map.of(), null, List.of(DrawingSheets.FRAMING_LAYER), null, Map.of());
      // Loading the rules is no part of parsing.
      DesignFile.read(Launcher.EXAMPLE.resolve("wall.dxf"), DesignOptions.DEFAULT, Rules::builtIn);
      for (int runs : List.of(1, RUNS)) {
        System.out.println(
            medianSeconds(Path.of(arguments[0]), framing, DrawingSheets.MEMBERS_PER_WALL, runs));
      }
    }
  }
}
