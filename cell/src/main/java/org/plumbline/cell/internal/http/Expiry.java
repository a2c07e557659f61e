package org.plumbline.cell.internal.http;

/**
 * When a request is no longer wanted. It is stated in this process's own time, which a client
 * learns from it, so the client's clock need not be right.
 */
public record Expiry(long atMs) {
  private static final String HEADER = "Plumbline-Expires";

  private static long lastSystemMs = System.currentTimeMillis();
  private static long lastNanos = System.nanoTime();
  private static long readingMs = lastSystemMs;

  /** A request without the header never expires. */
  public static Expiry of(Request request) {
    String stated = request.header(HEADER).strip();
    if (!stated.matches("\\d{0,18}")) {
      throw new Refusal(
          400,
          HEADER + " must be a whole number: steady_ms from a clock event, plus the time allowed.");
    }
    return new Expiry(stated.isEmpty() ? Long.MAX_VALUE : Long.parseLong(stated));
  }

  /**
   * Advances by the more of the monotonic and the system's clock. The first misses a suspend, and
   * the second can be set back.
   */
  public static synchronized long steadyMs() {
    long systemMs = System.currentTimeMillis();
    long monotonicMs = (System.nanoTime() - lastNanos) / 1_000_000;
    long stepMs = systemMs - lastSystemMs - monotonicMs;
    // The two round differently, which must not add up.
    readingMs += monotonicMs + (stepMs > 10 ? stepMs : 0);
    lastSystemMs = systemMs;
    lastNanos += monotonicMs * 1_000_000;
    return readingMs;
  }

  public boolean hasPassed() {
    return steadyMs() > atMs;
  }
}
