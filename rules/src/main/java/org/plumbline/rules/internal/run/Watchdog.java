package org.plumbline.rules.internal.run;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs rules on another thread, so that one that never returns cannot take its caller with it. */
public final class Watchdog {
  /** One run of the rules, and who is at fault if it overstays. */
  private record Stint(long limitMs, Function<StackTraceElement[], RunFailure> blame) {}

  private static final class Runner extends Thread {
    volatile @Nullable Stint stint;
    private volatile long processorMs;

    Runner(Runnable task) {
      super(task, "rules");
      setDaemon(true);
    }

    /** How much of the slice that has just passed counts against the limit. */
    long chargeMs() {
      if (!isLowPriority) {
        return SLICE_MS;
      }
      ThreadMXBean threads = ManagementFactory.getThreadMXBean();
      ThreadInfo info = threads.getThreadInfo(getId());
      long before = processorMs;
      processorMs = TimeUnit.NANOSECONDS.toMillis(threads.getThreadCpuTime(getId()));
      boolean computes =
          info != null && info.getThreadState() == State.RUNNABLE && !info.isInNative();
      return computes ? Math.min(SLICE_MS, processorMs - before) : SLICE_MS;
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
  private static final long LIMIT_MS = 3000;
  private static final long MS_PER_FACT = 2;
  private static final long SLICE_MS = 100;
  private static final ExecutorService THREADS = Executors.newCachedThreadPool(Runner::new);

  private static volatile boolean isLowPriority;

  /** Rules that hung once are not run again: each try would cost the whole limit, and a thread. */
  private volatile @Nullable RunFailure hang;

  /** From now on, in this whole process, a wait for the processor is not held against a rule. */
  public static void allowForLowPriority() {
    isLowPriority = true;
  }

  void watch(Runnable firing, int facts, Function<StackTraceElement[], RunFailure> blame) {
    RunFailure earlier = hang;
    if (earlier != null) {
      throw earlier;
    }
    if (!(Thread.currentThread() instanceof Runner runner)) {
      supervise(
          () -> {
            watch(firing, facts, blame);
            return true;
          });
      return;
    }
    runner.stint = new Stint(LIMIT_MS + MS_PER_FACT * facts, blame);
    try {
      firing.run();
    } finally {
      runner.stint = null;
    }
  }

  /**
   * Does work on a watched thread. It waits in slices, so that a machine that was suspended loses
   * one slice and not the whole limit.
   */
  @SuppressWarnings("ReferenceEquality") // Two runs may have equal stints.
  <T> T supervise(Supplier<T> work) {
    AtomicReference<@Nullable Runner> runner = new AtomicReference<>();
    Future<T> result =
        THREADS.submit(
            () -> {
              runner.set((Runner) Thread.currentThread());
              return work.get();
            });
    boolean interrupted = false;
    Stint last = null;
    long waitedMs = 0;
    try {
      while (true) {
        try {
          return result.get(SLICE_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
          // A shutdown waits for the event in hand, as it does when rules run on its own thread.
          interrupted = true;
        } catch (TimeoutException e) {
          Runner busy = runner.get();
          Stint stint = busy == null ? null : busy.stint;
          waitedMs = (stint == last ? waitedMs : 0) + (busy == null ? 0 : busy.chargeMs());
          last = stint;
          if (busy != null && stint != null && waitedMs >= stint.limitMs()) {
            throw abandon(busy, stint);
          }
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Nothing but a stop ends a loop. What it leaves half done belongs to rules that never run again.
   */
  @SuppressWarnings({"deprecation", "removal"})
  private RunFailure abandon(Runner stuck, Stint stint) {
    RunFailure failure = stint.blame().apply(stuck.getStackTrace());
    hang = failure;
    try {
      stuck.stop();
    } catch (UnsupportedOperationException | NoSuchMethodError sinceJava20) {
      stuck.interrupt();
      LOG.warn(
          "This Java cannot end a loop, so it keeps one core busy until the controller restarts.");
    }
    return failure;
  }
}
