package org.plumbline.cell.internal.http;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.plumbline.ontology.DaemonThreads;

/** Sends to a client at once, and gives up on one that has stopped reading. */
final class PatientOutput extends OutputStream {
  /**
   * The patience is for this much, so that a slow link is not taken for a stalled one. Also, a
   * connection keeps a buffer of twice its largest write.
   */
  static final int PIECE_BYTES = 16_384;

  private static final ScheduledThreadPoolExecutor WATCHDOG = watchdog();

  private final OutputStream out;
  private final Supplier<Duration> patience;

  PatientOutput(OutputStream out, Supplier<Duration> patience) {
    this.out = out;
    this.patience = patience;
  }

  @Override
  public void write(int one) throws IOException {
    write(new byte[] {(byte) one});
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int start = 0; start < length; start += PIECE_BYTES) {
      // The JDK's server has no timeout for one write, but an interrupt closes the channel under
      // it.
      Future<?> giveUp =
          WATCHDOG.schedule(
              Thread.currentThread()::interrupt, patience.get().toMillis(), TimeUnit.MILLISECONDS);
      try {
        out.write(bytes, offset + start, Math.min(PIECE_BYTES, length - start));
        out.flush();
      } finally {
        giveUp.cancel(false);
      }
    }
  }

  private static ScheduledThreadPoolExecutor watchdog() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(1, new DaemonThreads("stream-watchdog"));
    timer.setRemoveOnCancelPolicy(true);
    return timer;
  }
}
