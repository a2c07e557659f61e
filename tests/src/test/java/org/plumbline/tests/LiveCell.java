package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.plumbline.bench.Client;
import org.plumbline.cell.Main;

/** A controller with HTTP robots, serving on a loopback port of this JVM. */
final class LiveCell implements AutoCloseable {
  final Client client;
  private final Thread thread;

  LiveCell(Path cellFile, Path data, String... options) throws Exception {
    CompletableFuture<String> ready = new CompletableFuture<>();
    StringWriter out =
        new StringWriter() {
          @Override
          public void flush() {
            ready.complete(toString());
          }
        };
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.concat(
                Stream.of(
                    "serve",
                    cellFile.toString(),
                    "--port",
                    "0",
                    "--data",
                    data.toString(),
                    "--json"),
                Stream.of(options))
            .toArray(String[]::new);
    thread =
        new Thread(
            () -> Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments));
    thread.start();
    assertThat(ready.get(2, TimeUnit.MINUTES)).as("%s", err).contains("url");
    client = new Client(URI.create(new ObjectMapper().readTree(ready.get()).path("url").asText()));
  }

  static Path cellFile(Path folder, String more) throws IOException {
    return Cli.cellFile(
        folder,
        "robots:\n  - {id: a, payload_kg: 11, driver: http}\n  - {id: b, payload_kg: 11, driver: http}\n"
            + more);
  }

  JsonNode command(String robot) {
    return client.get("/robots/" + robot + "/command");
  }

  /** Answers the robot's open command as a robot that never fails would. */
  void obey(String robot) {
    JsonNode command = command(robot);
    answer(
        command,
        "done",
        command.path("skill").asText().equals("pick") ? command.path("member").asText() : null);
  }

  void answer(JsonNode command, String status, String holding) {
    client.post(
        "/commands/" + command.path("id").asText() + "/result",
        holding == null ? Map.of("status", status) : Map.of("status", status, "holding", holding));
  }

  void see(String... present) {
    client.post("/evidence", Map.of("present", List.of(present)));
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
