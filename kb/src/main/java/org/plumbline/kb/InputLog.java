package org.plumbline.kb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.DaemonThreads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps what each event said, beside the journal of what came of it, so that other rules can be
 * tried on a run. The state never depends on it, so it is written off the control thread and not
 * synced.
 */
final class InputLog implements AutoCloseable {
  /**
   * One event.
   *
   * @param after the last commit before it
   * @param committed whether the next commit is its own
   */
  record Line(long after, boolean committed, Instant at, String event) {
    /** Nothing, for a line that a crash has cut. */
    static Optional<Line> parse(String text) {
      String[] parts = text.split("\t", 4);
      try {
        return parts.length < 4
            ? Optional.empty()
            : Optional.of(
                new Line(
                    Long.parseLong(parts[0]),
                    parts[1].equals("commit"),
                    Instant.parse(parts[2]),
                    parts[3]));
      } catch (NumberFormatException | DateTimeParseException torn) {
        return Optional.empty();
      }
    }

    String text() {
      return after + "\t" + (committed ? "commit" : "idle") + "\t" + at + "\t" + event + "\n";
    }
  }

  /** A camera on a cell that stands still must not fill the disk. */
  static final int MOST_IDLE_IN_A_ROW = 100;

  private static final Logger LOG = LoggerFactory.getLogger(InputLog.class);
  private static final int MOST_WAITING = 10_000;

  /** Waking a thread for each event would cost the control thread 7% of its time. */
  private static final int GATHERING_MS = 10;

  private final DataFolder folder;
  private final ScheduledExecutorService writer =
      new ScheduledThreadPoolExecutor(
          1, new DaemonThreads("inputs"), new ThreadPoolExecutor.DiscardPolicy());
  private final Queue<Runnable> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
  private final AtomicBoolean isWritingDue = new AtomicBoolean();
  private int idleInARow;

  // Only the writer's thread uses these.
  private @Nullable OutputStream out;
  private long openSegment;
  private boolean hasWarned;

  InputLog(DataFolder folder) {
    this.folder = folder;
  }

  /** The lines of a file that come before a commit, or are its own. */
  static byte[] upTo(long commit, Path file) throws IOException {
    return read(file).stream()
        .filter(line -> line.after() < commit)
        .map(Line::text)
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }

  static List<Line> read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8)
        .lines()
        .flatMap(text -> Line.parse(text).stream())
        .toList();
  }

  /** Queues a line for the file that goes with a journal file. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failed write is logged where it happens.
  void add(long segment, long after, boolean committed, Instant at, Supplier<String> event) {
    idleInARow = committed ? 0 : Math.min(idleInARow, MOST_IDLE_IN_A_ROW) + 1;
    if (idleInARow <= MOST_IDLE_IN_A_ROW
        && waiting.offer(() -> write(segment, new Line(after, committed, at, event.get())))
        && !isWritingDue.getAndSet(true)) {
      writer.schedule(this::writeWaiting, GATHERING_MS, TimeUnit.MILLISECONDS);
    }
  }

  /** Has the next line go to the file that is in the folder by then. */
  void reopen() {
    writer.execute(() -> openSegment = -1);
  }

  private void writeWaiting() {
    isWritingDue.set(false);
    for (Runnable line = waiting.poll(); line != null; line = waiting.poll()) {
      line.run();
    }
  }

  @Override
  public void close() throws IOException {
    // A command that is told to stop still writes what it has.
    boolean interrupted = Thread.interrupted();
    writer.shutdown();
    try {
      if (writer.awaitTermination(1, TimeUnit.MINUTES) && out != null) {
        out.close();
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void write(long segment, Line line) {
    try {
      streamFor(segment).write(line.text().getBytes(UTF_8));
    } catch (IOException e) {
      openSegment = -1;
      if (!hasWarned) {
        LOG.warn(
            folder.inputs(segment)
                + " could not be written, so a replay will miss events: "
                + e.getMessage());
      }
      hasWarned = true;
    }
  }

  private OutputStream streamFor(long segment) throws IOException {
    if (out == null || openSegment != segment) {
      if (out != null) {
        out.close();
      }
      boolean mayBeTorn = Files.exists(folder.inputs(segment));
      out =
          Files.newOutputStream(
              folder.inputs(segment), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      openSegment = segment;
      if (mayBeTorn) {
        out.write('\n');
      }
    }
    return out;
  }
}
