package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.RenderedWall;
import org.plumbline.ontology.geometry.RgbdFrame;

/** A served cell that tests post frames to. */
abstract class CameraCell {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  static final String POSTED = "camera: {source: http, late_s: 600}\n";

  @TempDir Path folder;
  LiveCell cell;

  @AfterEach
  void stop() {
    if (cell != null) {
      cell.close();
    }
  }

  void serve(String more) throws Exception {
    cell = new LiveCell(LiveCell.cellFile(folder, more), folder.resolve("data"));
  }

  String skillOf(String robot) {
    return cell.client
        .send("GET", "/api/v1/robots/" + robot + "/command", null, Map.of())
        .json()
        .path("skill")
        .asText();
  }

  JsonNode camera() {
    return cell.client.get("/camera");
  }

  HttpResponse<String> post(RgbdFrame frame) throws Exception {
    HttpResponse<String> response = post(frame, Map.of());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response;
  }

  HttpResponse<String> post(RgbdFrame frame, Map<String, byte[]> instead) throws Exception {
    RenderedWall.write(frame, folder, "posted");
    Map<String, byte[]> fields = new HashMap<>(instead);
    for (String part : List.of("color.png", "depth.png", "camera.json")) {
      fields.putIfAbsent(
          part.substring(0, part.indexOf('.')),
          Files.readAllBytes(folder.resolve("posted." + part)));
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    fields.forEach(
        (name, bytes) -> {
          body.writeBytes(
              ("--the-boundary\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n\r\n")
                  .getBytes(UTF_8));
          body.writeBytes(bytes);
          body.writeBytes("\r\n".getBytes(UTF_8));
        });
    body.writeBytes("--the-boundary--\r\n".getBytes(UTF_8));
    return HTTP.send(
        HttpRequest.newBuilder(cell.client.base().resolve("/api/v1/frames"))
            .header("Content-Type", "multipart/form-data; boundary=the-boundary")
            .POST(HttpRequest.BodyPublishers.ofByteArray(body.toByteArray()))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
