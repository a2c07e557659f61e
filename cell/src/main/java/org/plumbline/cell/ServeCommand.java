package org.plumbline.cell;

import picocli.CommandLine.Command;

@Command(
    name = "serve",
    description = "Run the controller as an HTTP service, on port 8080 unless told.")
final class ServeCommand extends ControllerCommand {
  @Override
  double usualPace() {
    return 1;
  }

  @Override
  int control(ControlLoop loop) {
    if (data == null) {
      warn("with no --data, the record ends with this process.");
    }
    try (Server server = openPort()) {
      startServing(loop, server);
      if (json) {
        out().println(Json.object().put("url", server.url().toString()));
      }
      // Each event is on disk before it is answered, so a signal may end this at any point.
      loop.runUntil(() -> false);
    }
    return DONE;
  }
}
