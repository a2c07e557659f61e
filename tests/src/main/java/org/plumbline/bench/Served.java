package org.plumbline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code plumbline serve} in a process of its own, with HTTP robots and a data folder. */
final class Served implements AutoCloseable {
  final Client client;
  private final Process process;

  private Served(Path launcher, Path cell, Path data) throws IOException {
    process =
        Launcher.commandOf(launcher, "", "serve", cell, "--port", 0, "--data", data, "--json")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String ready = process.inputReader(UTF_8).readLine();
    if (ready == null) {
      throw new IllegalStateException("serve did not start on " + cell);
    }
    client = new Client(URI.create(new ObjectMapper().readTree(ready).path("url").asText()));
  }

  /** Returns once it answers. */
  static Served start(Path cell, Path data) {
    return start(Launcher.OWN, cell, data);
  }

  static Served start(Path launcher, Path cell, Path data) {
    try {
      return new Served(launcher, cell, data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a cell file for this drawing and a team of 11 kg robots. */
  static Path cellFile(Path folder, Path drawing, int robots) throws IOException {
    String team =
        IntStream.rangeClosed(1, robots)
            .mapToObj(n -> "  - {id: r" + n + ", payload_kg: 11, driver: http}\n")
            .collect(Collectors.joining());
    return Files.writeString(
        folder.resolve("cell.yaml"),
        "design: "
            + new ObjectMapper().valueToTree(drawing.toAbsolutePath().toString())
            + "\nrobots:\n"
            + team);
  }

  static Path exampleCell(Path folder) throws IOException {
    return cellFile(folder, Launcher.EXAMPLE.resolve("wall.dxf"), 2);
  }

  static Path largeCell(Path folder) throws IOException {
    return cellFile(
        folder, Files.writeString(folder.resolve("large.dxf"), Walls.drawing(1, 1000)), 10);
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
