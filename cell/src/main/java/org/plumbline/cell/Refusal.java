package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/** A request that is refused, and has changed nothing. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private static final Map<Integer, String> TITLES =
      Map.ofEntries(
          Map.entry(400, "Bad Request"),
          Map.entry(401, "Unauthorized"),
          Map.entry(403, "Forbidden"),
          Map.entry(404, "Not Found"),
          Map.entry(405, "Method Not Allowed"),
          Map.entry(406, "Not Acceptable"),
          Map.entry(409, "Conflict"),
          Map.entry(413, "Content Too Large"),
          Map.entry(415, "Unsupported Media Type"),
          Map.entry(429, "Too Many Requests"),
          Map.entry(500, "Internal Server Error"),
          Map.entry(503, "Service Unavailable"));

  private final int status;

  Refusal(int status, String detail) {
    super(detail);
    this.status = status;
  }

  /** As RFC 9457 has it. */
  Reply asProblem() {
    ObjectNode problem =
        Json.object()
            .put("type", "about:blank")
            .put("title", TITLES.get(status))
            .put("status", status)
            .put("detail", getMessage());
    return new Reply(status, "application/problem+json", problem.toString().getBytes(UTF_8));
  }
}
