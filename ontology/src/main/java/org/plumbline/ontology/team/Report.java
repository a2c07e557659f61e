package org.plumbline.ontology.team;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.design.Member;

/**
 * A robot's answer to the command {@code id}. A signal is its peak, or null if not measured.
 *
 * @param stoppage why it gave up, if it knows
 * @param stoppedBecause the same in words
 * @param inTheWay what left it no path
 */
@Describes(Command.class)
public record Report(
    String id,
    boolean failed,
    @Link(value = Member.class, as = "reportedHolding") @Nullable String holding,
    @Nullable Double gripperForceN,
    @Nullable Double externalForceN,
    @Nullable Double torqueNm,
    @Nullable Stoppage stoppage,
    @Nullable String stoppedBecause,
    @Nullable String inTheWay)
    implements Fact {
  /** A report that gives no reason. */
  public Report(
      String id,
      boolean failed,
      @Nullable String holding,
      @Nullable Double gripperForceN,
      @Nullable Double externalForceN,
      @Nullable Double torqueNm) {
    this(id, failed, holding, gripperForceN, externalForceN, torqueNm, null, null, null);
  }
}
