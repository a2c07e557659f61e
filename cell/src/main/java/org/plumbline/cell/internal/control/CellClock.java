package org.plumbline.cell.internal.control;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The cell's clock and its timers. Any thread may read it, and only the control thread set it. */
public final class CellClock {
  private record Timer(Instant due, long order, Runnable task) {}

  private final PriorityQueue<Timer> timers =
      new PriorityQueue<>(Comparator.comparing(Timer::due).thenComparingLong(Timer::order));
  private final Instant origin;
  private final long originNanos = System.nanoTime();
  private final double pace;
  private volatile Instant now;
  private long scheduled;

  /** At an infinite pace, time jumps from one timer to the next. */
  CellClock(Instant origin, double pace) {
    this.origin = origin.truncatedTo(ChronoUnit.MILLIS);
    this.now = this.origin;
    this.pace = pace;
  }

  /** Whether it keeps step with real time, rather than jumping from timer to timer. */
  public boolean isPaced() {
    return Double.isFinite(pace);
  }

  public Instant now() {
    return now;
  }

  /** What it read this long ago in real time. A clock that jumps has no past to tell. */
  public Instant readingAgo(Duration real) {
    long nanos = System.nanoTime() - originNanos - real.toNanos();
    return isPaced() ? origin.plusMillis((long) (nanos / 1e6 * pace)) : now;
  }

  public void after(Duration delay, Runnable task) {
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
    Instant real = Collections.min(List.of(readingAgo(Duration.ZERO), timers.element().due()));
    now = Collections.max(List.of(now, real));
  }

  /** What it read at a moment of the system's clock, or reads now if that is yet to come. */
  public Instant readingAt(Instant moment) {
    return readingAgo(
        Collections.max(List.of(Duration.ZERO, Duration.between(moment, Instant.now()))));
  }
}
