package org.plumbline.cell.internal.reload;

import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.plumbline.cell.internal.reload.Messages.Doing;
import org.plumbline.cell.internal.reload.Messages.Order;
import org.plumbline.cell.internal.reload.Messages.Refused;
import org.plumbline.ontology.DaemonThreads;

/**
 * The controller's end of one trial process. Each pipe has a thread of its own, so that nothing the
 * process does, or fails to do, can keep a caller past the time limit.
 */
final class TrialProcess implements AutoCloseable {
  private record Ended() {}

  /** At low priority on a busy machine, a trial takes several times its time on the processor. */
  private static final int CLOCK_PER_PROCESSOR_TIME = 4;

  private static final long SLICE_MS = 100;
  private static final int LONGEST_COMPLAINT = 300;

  private final Process process;
  private final BlockingQueue<Object> heard = new LinkedBlockingQueue<>();
  private final ExecutorService sender =
      Executors.newSingleThreadExecutor(new DaemonThreads("rule trial orders"));
  private volatile String complaint = "";

  TrialProcess(ProcessBuilder command) throws IOException {
    process = command.start();
    new DaemonThreads("rule trial answers").newThread(this::hearAnswers).start();
    new DaemonThreads("rule trial errors").newThread(this::hearErrors).start();
  }

  boolean isAlive() {
    return !sender.isShutdown() && process.isAlive();
  }

  void send(Order order) {
    sender.execute(
        () -> {
          try {
            Messages.write(order, process.getOutputStream());
          } catch (IOException | RuntimeException | Error e) {
            giveUp(e);
          }
        });
  }

  /** A {@link Messages.Passed} or a {@link Refused}. The limit is of the processor's time. */
  Object ask(Order order, Duration limit) throws InterruptedException {
    send(order);
    long deadline = System.nanoTime() + limit.toNanos() * CLOCK_PER_PROCESSOR_TIME;
    Duration allowed = processorTime().plus(limit);
    Doing last = null;
    while (true) {
      Object message = heard.poll(SLICE_MS, TimeUnit.MILLISECONDS);
      if (message instanceof Doing doing) {
        last = doing;
      } else if (message instanceof Ended) {
        return new Refused(last == null ? neverBegan() : ended(last), true);
      } else if (message != null) {
        return message;
      } else if (System.nanoTime() - deadline > 0 || processorTime().compareTo(allowed) > 0) {
        return new Refused(
            "their trial ran out of time while %s. Undo the last change, or save again when the machine is less busy."
                .formatted(last == null ? "reading them" : last.what()),
            true);
      }
    }
  }

  @Override
  public void close() {
    sender.shutdownNow();
    kill();
  }

  private String ended(Doing last) throws InterruptedException {
    return "their trial ended with exit code %d while %s, as the controller would have. Take out the call that ends the process."
        .formatted(process.waitFor(), last.what());
  }

  private String neverBegan() throws InterruptedException {
    return "the process that tries them ended with exit code %d before it began (%s). Save again, or restart the controller to take them up."
        .formatted(process.waitFor(), complaint.isEmpty() ? "it gave no reason" : complaint);
  }

  private Duration processorTime() {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private void hearAnswers() {
    try {
      while (true) {
        heard.add(Messages.read(process.getInputStream()));
      }
    } catch (IOException | RuntimeException | Error endedOrGarbled) {
      // One that is ending gets a moment, so that the exit code is its own.
      process.onExit().completeOnTimeout(process, 1, TimeUnit.SECONDS).join();
      kill();
    } finally {
      heard.add(new Ended());
    }
  }

  /** Keeps the last that it said, in pieces, since a rule may print a line with no end. */
  private void hearErrors() {
    char[] piece = new char[LONGEST_COMPLAINT];
    try (BufferedReader errors = process.errorReader()) {
      for (int length = errors.read(piece); length >= 0; length = errors.read(piece)) {
        String said = new String(piece, 0, length).replaceAll("\\s+", " ").strip();
        complaint = said.isEmpty() ? complaint : said;
      }
    } catch (IOException | RuntimeException | Error closed) {
      // The answers' thread reports the end.
    }
  }

  private void giveUp(Throwable why) {
    if (process.isAlive() && complaint.isEmpty()) {
      complaint = why.toString();
    }
    kill();
  }

  /** By its handle, because the process's own method would also close the pipes unread. */
  private void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.toHandle().destroyForcibly();
  }
}
