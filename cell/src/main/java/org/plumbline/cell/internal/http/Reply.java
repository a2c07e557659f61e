package org.plumbline.cell.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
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

  public static final Reply NO_CONTENT = new Reply(204, "", new byte[0]);

  private final int status;
  private final String mediaType;
  private final Map<String, String> headers;
  private final int length;
  private final Body body;

  public Reply(int status, String mediaType, byte[] body) {
    this(
        status,
        mediaType,
        Map.of(),
        body.length == 0 ? NO_BODY : body.length,
        out -> out.write(body));
  }

  private Reply(int status, String mediaType, Map<String, String> headers, int length, Body body) {
    this.status = status;
    this.mediaType = mediaType;
    this.headers = headers;
    this.length = length;
    this.body = body;
  }

  public static Reply of(Object answer) {
    return text("application/json", Json.write(answer));
  }

  public static Reply text(String mediaType, String text) {
    return new Reply(200, mediaType, text.getBytes(UTF_8));
  }

  /** A body whose length is not known when it starts. */
  public static Reply streaming(String mediaType, Body body) {
    return new Reply(200, mediaType, Map.of(), CHUNKED, body);
  }

  public Reply withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Reply(status, mediaType, more, length, body);
  }

  void sendTo(HttpExchange exchange) throws IOException {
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
    }
  }
}
