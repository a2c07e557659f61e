package org.plumbline.cell.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.Json;

/** A request that is refused, and has changed nothing. */
public final class Refusal extends RuntimeException {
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

  private static final int QUOTED = 1000;

  private record Problem(
      String type, @Nullable String title, int status, @Nullable String detail) {}

  private final int status;

  public Refusal(int status, String detail) {
    // It may quote the request, whose size must not become that of the reply. The remedy is last.
    super(
        detail.length() <= 2 * QUOTED
            ? detail
            : detail.substring(0, QUOTED) + "…" + detail.substring(detail.length() - QUOTED));
    this.status = status;
  }

  public Refusal(int status, Throwable why) {
    this(status, String.valueOf(why.getMessage()));
  }

  /** As RFC 9457 has it. */
  Reply asProblem() {
    Problem problem = new Problem("about:blank", TITLES.get(status), status, getMessage());
    return new Reply(status, "application/problem+json", Json.write(problem).getBytes(UTF_8));
  }
}
