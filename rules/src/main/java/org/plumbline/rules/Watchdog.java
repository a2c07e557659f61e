package org.plumbline.rules;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs rules on another thread, so that one that never returns cannot take its caller with it. */
final class Watchdog {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
  private static final long LIMIT_MS = 3000;
  private static final long MS_PER_FACT = 2;
  private static final long SLICE_MS = 100;
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "rules");
            thread.setDaemon(true);
            return thread;
          });

  /** Rules that hung once are not run again: each try would cost the whole limit, and a thread. */
  private volatile @Nullable RuleFailure hang;

  void watch(Runnable firing, int facts, Function<StackTraceElement[], RuleFailure> blame) {
    RuleFailure earlier = hang;
    if (earlier != null) {
      throw earlier;
    }
    AtomicReference<Thread> runner = new AtomicReference<>();
    Future<?> run =
        THREADS.submit(
            () -> {
              runner.set(Thread.currentThread());
              firing.run();
            });
    if (!ends(run, LIMIT_MS + MS_PER_FACT * facts)) {
      Thread stuck = requireNonNull(runner.get());
      RuleFailure failure = blame.apply(stuck.getStackTrace());
      hang = failure;
      run.cancel(true);
      stop(stuck);
      throw failure;
    }
  }

  /**
   * It waits in slices, so that a machine that was suspended loses one slice and not the whole
   * limit.
   */
  private static boolean ends(Future<?> run, long limitMs) {
    boolean interrupted = false;
    try {
      for (long waitedMs = 0; waitedMs < limitMs; ) {
        try {
          run.get(SLICE_MS, TimeUnit.MILLISECONDS);
          return true;
        } catch (TimeoutException e) {
          waitedMs += SLICE_MS;
        } catch (InterruptedException e) {
          // A shutdown waits for the event in hand, as it does when rules run on its own thread.
          interrupted = true;
        }
      }
      return false;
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
   * Nothing else ends a loop. What the thread leaves half done belongs to rules that never run
   * again.
   */
  @SuppressWarnings({"deprecation", "removal"})
  private static void stop(Thread stuck) {
    try {
      stuck.stop();
    } catch (UnsupportedOperationException | NoSuchMethodError sinceJava20) {
      LOG.warn(
          "This Java cannot end the loop, so it keeps one core busy until the controller restarts.");
    }
  }
}
