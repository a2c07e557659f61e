package org.plumbline.cell.internal.http;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.plumbline.input.internal.HeapShare;

/**
 * What one request holds of the memory for all that are in flight. A body is charged as it arrives,
 * so a slow sender holds only what it has sent, and a small one is never charged or kept waiting.
 */
final class Memory implements AutoCloseable {
  /** A body is held in pieces and then whole, or as text of two bytes a character. */
  private static final int COPIES = 2;

  private static final int FREE_BODY_BYTES = 32 << 10;
  private static final int FREE_PARSING_BYTES = 4 << 10;
  private static final Duration LONGEST_QUEUE = Duration.ofSeconds(15);

  private static final HeapShare BODIES =
      new HeapShare(HeapShare.heapOver(6), COPIES * FREE_BODY_BYTES);

  /** A parsed body can be fifty times the size of its text, so few are parsed at once. */
  private static final Semaphore PARSING =
      new Semaphore((int) Math.max(1, HeapShare.heapOver(256 << 20)), true);

  private final HeapShare.Lease lease = BODIES.lease();
  private boolean isParsing;

  void receive(int bytes) {
    if (!lease.tryAdd((long) COPIES * bytes)) {
      throw busy();
    }
  }

  /** Only a body that has all arrived may ask, so no sender can keep the turn. */
  void startParsing(int bytes) {
    try {
      if (bytes > FREE_PARSING_BYTES && !isParsing) {
        isParsing = PARSING.tryAcquire(LONGEST_QUEUE.toMillis(), TimeUnit.MILLISECONDS);
        if (!isParsing) {
          throw busy();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw busy();
    }
  }

  void endParsing() {
    if (isParsing) {
      isParsing = false;
      PARSING.release();
    }
  }

  @Override
  public void close() {
    endParsing();
    lease.close();
  }

  private static Refusal busy() {
    return new Refusal(503, "Other large requests are taking all the memory for them. Try again.");
  }
}
