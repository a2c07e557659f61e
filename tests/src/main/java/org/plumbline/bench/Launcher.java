package org.plumbline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The {@code plumbline} launcher of this checkout, for what is measured from outside. */
final class Launcher {
  static final Path HOME = Path.of(System.getProperty("plumbline.home", ".."));
  static final Path OWN = HOME.resolve("plumbline");
  static final Path EXAMPLE = HOME.resolve("examples/01-gable-wall");

  private Launcher() {}

  static ProcessBuilder command(String javaOptions, Object... arguments) {
    return commandOf(OWN, javaOptions, arguments);
  }

  static ProcessBuilder commandOf(Path launcher, String javaOptions, Object... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(launcher), Stream.of(arguments)).map(String::valueOf).toList());
    builder.environment().put("PLUMBLINE_JAVA_OPTS", javaOptions);
    return builder;
  }

  /** The median seconds from launch to a successful exit, after one run that may have to build. */
  static double medianSeconds(int runs, ProcessBuilder command)
      throws IOException, InterruptedException {
    command.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    Samples seconds = new Samples();
    for (int run = 0; run <= runs; run++) {
      long start = System.nanoTime();
      if (command.start().waitFor() != 0) {
        throw new IllegalStateException(String.join(" ", command.command()) + " failed");
      }
      if (run > 0) {
        seconds.add((System.nanoTime() - start) / 1e9);
      }
    }
    return seconds.median();
  }

  /** What the command prints. It must succeed. */
  static String output(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(String.join(" ", command.command()) + " failed: " + output);
    }
    return output;
  }
}
