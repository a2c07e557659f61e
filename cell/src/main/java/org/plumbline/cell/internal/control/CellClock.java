package org.plumbline.cell.internal.control;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.LongSupplier;

/**
 * The cell's clock and its timers. Any thread may read it, and only the control thread set it.
 * Timers run on steady time, which is monotonic. A reading is that and a correction, by which a
 * real cell follows the system's clock.
 */
public final class CellClock {
  private record Timer(Instant due, long order, Runnable task) {}

  /** What is added to steady time, and the last jump in that. */
  private record Correction(Duration total, Instant steppedAt, Duration step) {
    Instant of(Instant steady) {
      Duration then = steady.isBefore(steppedAt) ? total.minus(step) : total;
      return steady.plus(then.truncatedTo(ChronoUnit.MILLIS));
    }
  }

  private final PriorityQueue<Timer> timers =
      new PriorityQueue<>(Comparator.comparing(Timer::due).thenComparingLong(Timer::order));
  private final Instant origin;
  private final LongSupplier nanoTime;
  private final long originNanos;
  private final double pace;
  private Instant steady;
  private volatile Correction correction =
      new Correction(Duration.ZERO, Instant.MIN, Duration.ZERO);
  private volatile Instant now;
  private long scheduled;

  /** At an infinite pace, time jumps from one timer to the next. */
  CellClock(Instant origin, double pace, LongSupplier nanoTime) {
    this.origin = origin.truncatedTo(ChronoUnit.MILLIS);
    this.steady = this.origin;
    this.now = this.origin;
    this.pace = pace;
    this.nanoTime = nanoTime;
    this.originNanos = nanoTime.getAsLong();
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
    return isPaced() ? correction.of(steadyAgo(real)) : now;
  }

  public void after(Duration delay, Runnable task) {
    timers.add(new Timer(steady.plus(delay), scheduled++, task));
  }

  /** How long to wait, in real time, for the next timer. */
  long nanosToNextTimer() {
    return (long) (Duration.between(origin, timers.element().due()).toMillis() * 1e6 / pace)
        - (nanoTime.getAsLong() - originNanos);
  }

  /** A timer runs at its own time, however late it is, so the pace never changes the history. */
  void runNextTimer() {
    Timer timer = timers.remove();
    moveTo(timer.due());
    timer.task().run();
  }

  /** Moves on to the real time, for an event from outside, but never past a timer. */
  void catchUp() {
    if (isPaced()) {
      moveTo(Collections.min(List.of(steadyAgo(Duration.ZERO), timers.element().due())));
    }
  }

  /** The steady time that has passed since it was last set. */
  Duration sinceSet() {
    return Collections.max(
        List.of(Duration.ZERO, Duration.between(steady, steadyAgo(Duration.ZERO))));
  }

  /** Moves on, past any timer. The readings gain all of that time but the part that is lost. */
  void advance(Duration by, Duration lost) {
    Correction last = correction;
    correction = new Correction(last.total().minus(lost), last.steppedAt(), last.step());
    moveTo(steady.plus(by));
  }

  /** Sets the readings forward. No timer comes any sooner. */
  void step(Duration by) {
    correction = new Correction(correction.total().plus(by), steady, by);
    moveTo(steady);
  }

  private Instant steadyAgo(Duration real) {
    double millis = (nanoTime.getAsLong() - originNanos) / 1e6 - real.toMillis();
    return origin.plusMillis((long) (millis * pace));
  }

  private void moveTo(Instant moment) {
    steady = Collections.max(List.of(steady, moment));
    now = Collections.max(List.of(now, correction.of(steady)));
  }

  /** What it read at a moment of the system's clock, or reads now if that is yet to come. */
  public Instant readingAt(Instant moment) {
    return readingAgo(
        Collections.max(List.of(Duration.ZERO, Duration.between(moment, Instant.now()))));
  }
}
