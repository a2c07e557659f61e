package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;

/** An HTTP response. */
final class Reply {
  static final Reply NO_CONTENT = new Reply(204, "", new byte[0]);

  private final int status;
  private final String mediaType;
  private final byte[] body;

  Reply(int status, String mediaType, byte[] body) {
    this.status = status;
    this.mediaType = mediaType;
    this.body = body;
  }

  static Reply of(JsonNode json) {
    return new Reply(200, "application/json", json.toString().getBytes(UTF_8));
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
    boolean hasBody = body.length > 0 && !exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, hasBody ? body.length : -1);
    if (hasBody) {
      exchange.getResponseBody().write(body);
    }
  }
}
