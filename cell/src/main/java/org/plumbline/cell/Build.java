package org.plumbline.cell;

import org.plumbline.cell.internal.control.BuildResult;
import org.plumbline.cell.internal.control.BuildRun;

/** Runs a loop until its wall is finished, or until it is clear that it will not be. */
public final class Build {
  private Build() {}

  /**
   * Builds the wall with a loop that has started.
   *
   * @param hasOperator whether to wait for help where the build cannot go on
   */
  public static Summary toEnd(ControlLoop loop, boolean hasOperator) {
    BuildResult end = BuildRun.toEnd(loop.thread, hasOperator);
    return new Summary(
        end.complete(), end.makespanS(), end.world(), end.verdict(), end.waitingFor());
  }
}
