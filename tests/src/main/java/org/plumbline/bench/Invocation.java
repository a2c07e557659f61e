package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.plumbline.cell.Main;

/** One command of the product, run in this JVM with {@code --json}. */
final class Invocation {
  private Invocation() {}

  /** The documents that it prints. Bad input is an error here. */
  static List<JsonNode> json(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Stream.concat(Stream.of(arguments), Stream.of("--json"))
            .map(String::valueOf)
            .toArray(String[]::new);
    if (Main.run(new PrintWriter(out), new PrintWriter(err), words) > 1) {
      throw new IllegalStateException(err.toString());
    }
    return out.toString().lines().map(line -> new Client.Response(200, null, line).json()).toList();
  }
}
