package org.plumbline.cell.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.plumbline.cell.internal.json.Json;

/** An HTTP response. */
public final class Reply {
  /** Writes a body, on the request's own thread, for as long as it likes. */
  public interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  // The lengths by which the JDK's server means these.
  private static final int NO_BODY = -1;
  private static final int CHUNKED = 0;

  private static final Duration TIME_TO_READ = Duration.ofSeconds(60);

  public static final Reply NO_CONTENT = new Reply(204, "", new byte[0]);

  private final int status;
  private final String mediaType;
  private final Map<String, String> headers;
  private final int length;
  private final Body body;
  private final Runnable release;

  public Reply(int status, String mediaType, byte[] body) {
    this(
        status,
        mediaType,
        Map.of(),
        body.length == 0 ? NO_BODY : body.length,
        body.length <= PatientOutput.PIECE_BYTES
            ? out -> out.write(body)
            : inTime(out -> out.write(body)),
        () -> {});
  }

  private Reply(
      int status,
      String mediaType,
      Map<String, String> headers,
      int length,
      Body body,
      Runnable release) {
    this.status = status;
    this.mediaType = mediaType;
    this.headers = headers;
    this.length = length;
    this.body = body;
    this.release = release;
  }

  public static Reply of(Object answer) {
    return text("application/json", Json.write(answer));
  }

  public static Reply text(String mediaType, String text) {
    return new Reply(200, mediaType, text.getBytes(UTF_8));
  }

  /** A body whose length is not known when it starts. */
  public static Reply streaming(String mediaType, Body body) {
    return new Reply(200, mediaType, Map.of(), CHUNKED, body, () -> {});
  }

  /** A body that is too large to hold as bytes. */
  public static Reply large(String mediaType, Body body) {
    return streaming(mediaType, inTime(body));
  }

  /** The same reply, which runs this once it is sent or its reader has gone. */
  public Reply releasing(Runnable held) {
    return new Reply(status, mediaType, headers, length, body, held);
  }

  public Reply withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Reply(status, mediaType, more, length, body, release);
  }

  /** A reader that is too slow is dropped, since the reply holds memory while it waits. */
  private static Body inTime(Body body) {
    return out -> {
      long began = System.nanoTime();
      OutputStream timed =
          new BufferedOutputStream(
              new PatientOutput(out, () -> TIME_TO_READ.minusNanos(System.nanoTime() - began)),
              PatientOutput.PIECE_BYTES);
      body.writeTo(timed);
      timed.flush();
    };
  }

  void sendTo(HttpExchange exchange) throws IOException {
    try {
      write(exchange);
    } finally {
      release.run();
    }
  }

  private void write(HttpExchange exchange) throws IOException {
    if (!mediaType.isEmpty()) {
      exchange
          .getResponseHeaders()
          .set(
              "Content-Type",
              mediaType.startsWith("text/") ? mediaType + "; charset=utf-8" : mediaType);
    }
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    headers.forEach(exchange.getResponseHeaders()::set);
    boolean hasBody = length != NO_BODY && !exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, hasBody ? length : NO_BODY);
    if (hasBody) {
      body.writeTo(exchange.getResponseBody());
      exchange.getResponseBody().flush();
    }
  }
}
