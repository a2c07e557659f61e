package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import picocli.CommandLine.Option;

/** Finds a running controller, by its data folder or its port, and calls its routes. */
final class ControllerLink {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  @Option(names = "--data", paramLabel = "DIR", description = "The controller's data folder.")
  @Nullable Path data;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The controller's port, when no folder is given (default: 8080).")
  int port = ControllerCommand.DEFAULT_PORT;

  /** Leaves the port in the folder, so that operators need only name the folder. */
  static void announce(Path data, URI url) {
    Subcommand.write(portFile(data), (url.getPort() + "\n").getBytes(UTF_8));
  }

  /** The port of the controller, if one is serving. */
  OptionalInt find() {
    int candidate = data == null ? port : announcedPort(data);
    if (candidate < 1 || candidate > 0xFFFF) {
      return OptionalInt.empty();
    }
    try {
      // The port may have passed to another cell's controller since it was written down.
      String folder = exchange(candidate, "/health", null).path("data").asText();
      return data == null || folder.equals(data.toRealPath().toString())
          ? OptionalInt.of(candidate)
          : OptionalInt.empty();
    } catch (IOException | BadInput notOurs) {
      return OptionalInt.empty();
    }
  }

  /** Calls a route under /api/v1: a POST of the body, or a GET when there is none. */
  JsonNode call(String path, @Nullable JsonNode body) {
    String where = data == null ? "port " + port : data.toString();
    int found =
        find()
            .orElseThrow(
                () ->
                    new BadInput(
                        "No controller is serving "
                            + where
                            + ". Start one with serve, or name it with --data or --port."));
    try {
      return exchange(found, "/api/v1" + path, body);
    } catch (IOException e) {
      throw new BadInput(
          "The controller of "
              + where
              + " stopped answering. See with status whether this took effect.",
          e);
    }
  }

  private static int announcedPort(Path data) {
    String text = Files.exists(portFile(data)) ? TextFile.read(portFile(data), 1).strip() : "";
    return text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
  }

  private static Path portFile(Path data) {
    return data.resolve("port");
  }

  private static JsonNode exchange(int port, String path, @Nullable JsonNode body)
      throws IOException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path)).timeout(TIMEOUT);
    if (body != null) {
      request
          .header("Content-Type", "application/json")
          .POST(HttpRequest.BodyPublishers.ofString(body.toString()));
    }
    try {
      HttpResponse<String> response =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .proxy(HttpClient.Builder.NO_PROXY)
              .build()
              .send(request.build(), HttpResponse.BodyHandlers.ofString());
      JsonNode answer = new ObjectMapper().readTree(response.body());
      if (response.statusCode() >= 300) {
        throw new BadInput(answer.path("detail").asText());
      }
      return answer;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }
}
