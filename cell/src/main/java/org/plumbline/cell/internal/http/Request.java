package org.plumbline.cell.internal.http;

import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.input.TextFile;

/**
 * An HTTP request that has matched a route. {@code id} is the route's first variable part, if any.
 */
public record Request(HttpExchange exchange, String id) {
  private static final int LIMIT_MB = 2;

  public String header(String name) {
    return requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
  }

  public String text() {
    return TextFile.decode(bytes(LIMIT_MB));
  }

  byte[] bytes(int limitMb) {
    try {
      byte[] body = exchange.getRequestBody().readNBytes((limitMb << 20) + 1);
      if (body.length > limitMb << 20) {
        throw new Refusal(413, "The body is over the limit of " + limitMb + " MB.");
      }
      return body;
    } catch (IOException e) {
      throw new Refusal(400, "The body was cut short. Send it again.");
    }
  }

  /** The body, as a JSON object with no other fields than these. */
  public JsonBody json(String... fields) {
    return JsonBody.parse(text()).allowing(fields);
  }
}
