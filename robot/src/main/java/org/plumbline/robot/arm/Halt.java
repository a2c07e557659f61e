package org.plumbline.robot.arm;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.robot.motion.Motion;

/** A command cannot go on. The message says why, in words for an operator. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_REASON = 200;

  private final Stoppage stoppage;
  private final @Nullable String inTheWay;

  public Halt(Stoppage stoppage, String reason) {
    this(stoppage, reason, null);
  }

  Halt(Stoppage stoppage, String reason, @Nullable String inTheWay) {
    // A device's own words go into the record, so they are kept to one short line.
    super(
        reason
            .codePoints()
            .limit(LONGEST_REASON)
            .map(
                c ->
                    Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE
                        ? ' '
                        : c)
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString(),
        null,
        false,
        false);
    this.stoppage = stoppage;
    this.inTheWay = inTheWay;
  }

  static Motion.Found unlessFound(Motion motion) {
    if (motion instanceof Motion.Blocked blocked) {
      throw new Halt(Stoppage.NO_PATH, blocked.reason(), blocked.inTheWay());
    }
    return (Motion.Found) motion;
  }

  public Stoppage stoppage() {
    return stoppage;
  }

  @Nullable String inTheWay() {
    return inTheWay;
  }

  /** The report, with this as the reason that the robot stopped. */
  public Report explain(Report report) {
    return new Report(
        report.id(),
        report.failed(),
        report.holding(),
        report.gripperForceN(),
        report.externalForceN(),
        report.torqueNm(),
        stoppage,
        getMessage(),
        inTheWay);
  }
}
