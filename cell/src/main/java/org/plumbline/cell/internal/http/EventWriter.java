package org.plumbline.cell.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.DaemonThreads;

/** Writes server-sent events to one client, and gives up on a client that has stopped reading. */
public final class EventWriter {
  /** The patience is for this much, so that a slow link is not taken for a stalled one. */
  private static final int PIECE_BYTES = 16_384;

  private static final ScheduledThreadPoolExecutor WATCHDOG = watchdog();

  private final OutputStream out;
  private final Duration patience;
  private final StringBuilder unsent = new StringBuilder();

  public EventWriter(OutputStream out, Duration patience) {
    this.out = out;
    this.patience = patience;
  }

  /** An event whose data is JSON on one line. With no id, the client keeps the last that it had. */
  public void write(String type, @Nullable String id, String json) throws IOException {
    unsent.append("event: ").append(type).append('\n');
    if (id != null) {
      unsent.append("id: ").append(id).append('\n');
    }
    unsent.append("data: ").append(json).append("\n\n");
    if (unsent.length() >= PIECE_BYTES) {
      flush();
    }
  }

  public void flush() throws IOException {
    byte[] bytes = unsent.toString().getBytes(UTF_8);
    unsent.setLength(0);
    unsent.trimToSize();
    for (int start = 0; start < bytes.length; start += PIECE_BYTES) {
      // The JDK's server has no timeout for one write, but an interrupt closes the channel under
      // it.
      Future<?> giveUp =
          WATCHDOG.schedule(
              Thread.currentThread()::interrupt, patience.toMillis(), TimeUnit.MILLISECONDS);
      try {
        out.write(bytes, start, Math.min(PIECE_BYTES, bytes.length - start));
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
