package org.plumbline.bench;

import java.time.Instant;
import org.plumbline.cell.Build;
import org.plumbline.cell.Cell;
import org.plumbline.cell.ControlLoop;
import org.plumbline.cell.Summary;
import org.plumbline.kb.KnowledgeBase;

/** One simulated build, as fast as it will go. */
public final class Trial {
  private Trial() {}

  public static Summary of(Cell cell, ControlLoop.Listener listener) {
    try (KnowledgeBase knowledge = KnowledgeBase.inMemory()) {
      ControlLoop loop = new ControlLoop(cell, knowledge, Instant.EPOCH, Double.POSITIVE_INFINITY);
      loop.listen(listener);
      loop.start();
      return Build.toEnd(loop, false);
    }
  }

  /** A build whose figures are worth reporting, because it was finished, and safely. */
  static Summary completed(Cell cell, ControlLoop.Listener listener) {
    Summary summary = of(cell, listener);
    if (!summary.complete()) {
      throw new IllegalStateException(
          "a build failed: " + summary.verdict() + " " + summary.waitingFor());
    }
    return summary;
  }
}
