package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.plumbline.input.TextFile;

/**
 * A reader's shell. A controller that serves is left running, as in a second window, until another
 * starts.
 */
final class Terminal implements AutoCloseable {
  record Outcome(int exit, String printed) {}

  private static final int PORT = 8080;
  private static final Pattern SERVES =
      Pattern.compile("(\\./)?plumbline (serve .*|run .*--port .*)");

  private final Path folder;
  private String setUp =
      "set -o pipefail\nPATH=$PWD:$PATH\ncurl() { command curl --fail-with-body -sS --noproxy '*' \"$@\"; }\n";
  private Process controller;

  Terminal(Path folder) {
    this.folder = folder;
  }

  Outcome run(String command) throws IOException, InterruptedException {
    if (SERVES.matcher(command).matches()) {
      return serve(command);
    }
    if (command.matches("(\\./)?plumbline run .*")) {
      close();
    }
    Path log = folder.resolve(".printed");
    Process process = start(command, log);
    assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
    if (command.startsWith("export ")) {
      setUp += command + "\n";
    }
    return new Outcome(process.exitValue(), Files.readString(log));
  }

  @Override
  public void close() {
    if (controller != null) {
      controller.destroy();
      controller.onExit().join();
    }
  }

  private Outcome serve(String command) throws IOException, InterruptedException {
    close();
    // This fails if the port is another program's, which the page's next commands must not reach.
    new ServerSocket(PORT, 1, InetAddress.getLoopbackAddress()).close();
    Path log = Files.writeString(folder.resolve(".served"), "");
    controller = start("exec " + command, log);
    ChildJvm.await(
        command, () -> !controller.isAlive() || TextFile.read(log, 1).contains("Listening on"));
    return new Outcome(controller.isAlive() ? 0 : controller.exitValue(), Files.readString(log));
  }

  private Process start(String command, Path log) throws IOException {
    return new ProcessBuilder("bash", "-c", setUp + command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }
}
