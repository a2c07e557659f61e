package org.plumbline.tests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.plumbline.cell.Main;

/** One command, run in this JVM. */
record Cli(int exit, String out, String err) {
  static final Path EXAMPLE = Path.of("../examples/01-gable-wall").toAbsolutePath().normalize();

  static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Cli(exit, out.toString(), err.toString());
  }

  /** A cell file for the example's drawing, with these lines after the first. */
  static Path cellFile(Path folder, String lines) throws IOException {
    return Files.writeString(
        folder.resolve("cell.yaml"), "design: '" + EXAMPLE.resolve("wall.dxf") + "'\n" + lines);
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }
}
