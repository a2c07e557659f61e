package org.plumbline.cell;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The cell's clock and its timers. One thread uses it. */
final class Timeline {
  private record Timer(Instant due, long order, Runnable task) {}

  private final PriorityQueue<Timer> timers =
      new PriorityQueue<>(Comparator.comparing(Timer::due).thenComparingLong(Timer::order));
  private final Instant origin;
  private final long originNanos = System.nanoTime();
  private final double pace;
  private Instant now;
  private long scheduled;

  /** At an infinite pace, time jumps from one timer to the next. */
  Timeline(Instant origin, double pace) {
    this.origin = origin.truncatedTo(ChronoUnit.MILLIS);
    this.now = this.origin;
    this.pace = pace;
  }

  boolean isPaced() {
    return Double.isFinite(pace);
  }

  Instant now() {
    return now;
  }

  /** What a paced clock read this long ago in real time. Any thread may ask. */
  Instant readingAgo(Duration real) {
    return origin.plusMillis(
        (long) ((System.nanoTime() - originNanos - real.toNanos()) / 1e6 * pace));
  }

  void after(Duration delay, Runnable task) {
    timers.add(new Timer(now.plus(delay), scheduled++, task));
  }

  /** How long to wait, in real time, for the next timer. */
  long nanosToNextTimer() {
    return (long) (Duration.between(origin, timers.element().due()).toMillis() * 1e6 / pace)
        - (System.nanoTime() - originNanos);
  }

  /** A timer runs at its own time, however late it is, so the pace never changes the history. */
  void runNextTimer() {
    Timer timer = timers.remove();
    now = timer.due();
    timer.task().run();
  }

  /** Moves on to the real time, for an event from outside, but never past a timer. */
  void catchUp() {
    if (isPaced()) {
      Instant real = origin.plusMillis((long) ((System.nanoTime() - originNanos) / 1e6 * pace));
      now = Collections.max(List.of(now, Collections.min(List.of(real, timers.element().due()))));
    }
  }
}
