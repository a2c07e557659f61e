package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.plumbline.bench.Client;

/** What stands behind one kind of driver in {@link DriverContractTest}. */
abstract class TestRobot implements AutoCloseable {
  /** What it does with the motions that it is given. */
  enum Mood {
    WILLING,
    FAILING,
    /** It sets off, and does not arrive until its mood changes. */
    STUCK
  }

  volatile Mood mood = Mood.WILLING;

  /** Each thing that a controller asked of it and should not have, such as one motion twice. */
  final List<String> complaints = new CopyOnWriteArrayList<>();

  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();

  /** The robot's keys in the cell file, to go between braces. */
  abstract String keys();

  abstract boolean isMoving();

  abstract void setPlugged(boolean plugged) throws IOException;

  /** Tells it of the controller, for a robot that asks rather than listens. */
  void attach(Client controller) {}

  final void every(int milliseconds, Runnable cycle) {
    var unused =
        clock.scheduleWithFixedDelay(
            () -> {
              try {
                cycle.run();
              } catch (RuntimeException e) {
                complaints.add(e.toString());
              }
            },
            0,
            milliseconds,
            TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() throws Exception {
    clock.shutdown();
    assertThat(clock.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
  }
}
