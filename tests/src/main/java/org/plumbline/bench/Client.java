package org.plumbline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A small blocking HTTP client for a controller on loopback. */
public record Client(URI base) {
  /** A status, a media type and a body. */
  public record Response(int status, @Nullable String mediaType, String body) {
    public JsonNode json() {
      try {
        return JSON.readTree(body);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static final ObjectMapper JSON = new ObjectMapper();

  /** Gets a route under /api/v1, which must succeed. */
  public JsonNode get(String path) {
    return accepted(send("GET", "/api/v1" + path, null, Map.of()));
  }

  /** Posts a value as JSON to a route under /api/v1, which must succeed. */
  public JsonNode post(String path, Object body) {
    return accepted(
        send(
            "POST",
            "/api/v1" + path,
            JSON.valueToTree(body).toString(),
            Map.of("Content-Type", "application/json")));
  }

  public JsonNode select(String query) {
    return accepted(
            send("POST", "/sparql", query, Map.of("Content-Type", "application/sparql-query")))
        .path("results")
        .path("bindings");
  }

  public Response send(
      String method, String path, @Nullable String body, Map<String, String> headers) {
    try {
      HttpURLConnection connection =
          (HttpURLConnection) base.resolve(path).toURL().openConnection(java.net.Proxy.NO_PROXY);
      connection.setRequestMethod(method);
      connection.setReadTimeout(60_000);
      connection.setRequestProperty("Accept", "*/*");
      headers.forEach(connection::setRequestProperty);
      if (body != null) {
        connection.setDoOutput(true);
        connection.getOutputStream().write(body.getBytes(UTF_8));
      }
      int status = connection.getResponseCode();
      try (InputStream in =
          status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
        return new Response(
            status,
            connection.getContentType(),
            in == null ? "" : new String(in.readAllBytes(), UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode accepted(Response response) {
    if (response.status() >= 300) {
      throw new IllegalStateException(response.toString());
    }
    return response.json();
  }
}
