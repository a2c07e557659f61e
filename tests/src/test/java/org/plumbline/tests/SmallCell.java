package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import org.plumbline.bench.Client;
import org.plumbline.cell.Main;

/** A controller in a process of its own, which exits if its heap of 256 MB ever runs out. */
final class SmallCell implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  final ChildJvm child;
  final Client client;
  private final Path log;

  SmallCell(Path folder) throws IOException {
    log = folder.resolve("log");
    Path cellFile =
        Cli.cellFile(
            folder,
            """
            robots: [{id: left, payload_kg: 11, driver: http}, {id: right, payload_kg: 11, driver: http}]
            zones: [{id: A, min_m: [0, 0, 0], max_m: [1, 1, 1]}]
            objects: [{id: a, label: block, center_m: [0.5, 0.5, 0.025], size_m: [0.05, 0.05, 0.05]}]
            camera: {source: http, sees: [wall, objects, map]}
            """
                + (Files.exists(folder.resolve("knowledge")) ? "knowledge: knowledge\n" : ""));
    child =
        new ChildJvm(
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:ActiveProcessorCount=16",
            "-XX:+ExitOnOutOfMemoryError",
            SmallCell.class.getName(),
            log,
            cellFile);
    String ready = child.process.inputReader(UTF_8).readLine();
    assertThat(ready).as(this::log).contains("url");
    client = new Client(URI.create(new ObjectMapper().readTree(ready).path("url").asText()));
  }

  /** Serves, and has a thread fail for each line of input: a pool's, or else one of its own. */
  public static void main(String[] arguments) throws IOException {
    System.setErr(new PrintStream(arguments[0], UTF_8));
    new Thread(() -> Main.main(new String[] {"serve", arguments[1], "--port", "0", "--json"}))
        .start();
    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String order = orders.readLine(); order != null; order = orders.readLine()) {
      Runnable failing =
          () -> {
            throw new IllegalStateException("asked to fail");
          };
      if (order.equals("pool")) {
        Executors.newSingleThreadExecutor().execute(failing);
      } else {
        new Thread(failing, order).start();
      }
    }
    System.exit(0);
  }

  void fail(String thread) throws IOException {
    child.process.getOutputStream().write((thread + "\n").getBytes(UTF_8));
    child.process.getOutputStream().flush();
  }

  CompletableFuture<HttpResponse<String>> post(
      String path, String mediaType, byte[] body, boolean isChunked) {
    return HTTP.sendAsync(
        HttpRequest.newBuilder(client.base().resolve(path))
            .header("Content-Type", mediaType)
            .timeout(Duration.ofMinutes(1))
            .method(
                path.startsWith("/api/v1/facts/") ? "PUT" : "POST",
                isChunked
                    ? HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))
                    : HttpRequest.BodyPublishers.ofByteArray(body))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  String log() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    child.close();
  }
}
