package org.plumbline.cell.internal.cli.common;

import java.time.Duration;
import java.util.Arrays;
import org.plumbline.ontology.DaemonThreads;

/**
 * Ends the process when a thread that the controller needs has died, so that systemd starts it
 * again. Otherwise it would go on answering /health while a robot or the port is left unserved.
 */
final class VitalThreads implements Thread.UncaughtExceptionHandler {
  /** EX_SOFTWARE. It must not be that of bad input, after which the unit does not restart. */
  private static final int EXIT_CODE = 70;

  private static final Duration TIME_TO_STOP_ROBOTS = Duration.ofSeconds(10);

  private final Log log;

  private VitalThreads(Log log) {
    this.log = log;
  }

  /** Only for a command that owns its process. */
  static void watch(Log log) {
    Thread.setDefaultUncaughtExceptionHandler(new VitalThreads(log));
  }

  @Override
  public void uncaughtException(Thread thread, Throwable failure) {
    if (!(failure instanceof Error) && !wasOurs(failure)) {
      log.defect("The thread '" + thread.getName() + "' failed", failure);
      return;
    }
    try {
      // An exit first tells the robots to stop, and a driver may never return from that.
      new DaemonThreads("halt").newThread(VitalThreads::haltIfTheExitHangs).start();
      log.defect("The thread '" + thread.getName() + "' died, so the controller exits", failure);
      System.exit(EXIT_CODE);
    } finally {
      // With no memory left, none of that may work.
      Runtime.getRuntime().halt(EXIT_CODE);
    }
  }

  private static void haltIfTheExitHangs() {
    try {
      Thread.sleep(TIME_TO_STOP_ROBOTS.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(EXIT_CODE);
  }

  /** A pool replaces its threads, and a library or a site's driver looks after its own. */
  private static boolean wasOurs(Throwable failure) {
    return Arrays.stream(failure.getStackTrace())
        .map(StackTraceElement::getClassName)
        .filter(name -> !name.equals(Thread.class.getName()))
        .reduce((inner, outer) -> outer)
        .map(outermost -> outermost.startsWith("org.plumbline."))
        .orElse(true);
  }
}
