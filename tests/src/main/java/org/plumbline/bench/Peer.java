package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.plumbline.input.TextFile;

/** A rival's measurement, taken by a Python script that ships beside this class. */
final class Peer {
  /** Debian's packages serve its own interpreter, which need not be the first on the path. */
  private static final List<String> PYTHONS = List.of("/usr/bin/python3", "python3");

  private Peer() {}

  /** What the script prints for this input, or nothing if no Python has the module. */
  static Optional<JsonNode> run(String module, String script, byte[] input)
      throws IOException, InterruptedException {
    for (String python : PYTHONS) {
      if (has(python, module)) {
        Process process =
            new ProcessBuilder(python, "-c", TextFile.resource(Peer.class, script))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream in = process.getOutputStream()) {
          in.write(input);
        }
        JsonNode answer = new ObjectMapper().readTree(process.getInputStream().readAllBytes());
        if (process.waitFor() != 0) {
          throw new IOException(script + " failed");
        }
        return Optional.of(answer);
      }
    }
    return Optional.empty();
  }

  private static boolean has(String python, String module) throws InterruptedException {
    try {
      return new ProcessBuilder(python, "-c", "import " + module)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException noSuchPython) {
      return false;
    }
  }
}
