package org.plumbline.ontology.team;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.design.Member;

/**
 * Where a robot is in handling a member. Its tree reads its progress from here.
 *
 * @param atStockFor the member that it has moved to and can pick
 * @param awaitingLook it does nothing more until there is new evidence
 * @param mustPutBack it has to return what it holds, even the right member
 * @param failedReleases how often in a row it failed to let go
 */
@Describes(Robot.class)
public record ConstraintState(
    String id,
    Phase phase,
    @Link(Member.class) @Nullable String atStockFor,
    @Link(Member.class) @Nullable String holding,
    @Link(Command.class) @Nullable String openCommand,
    @Link(Command.class) @Nullable String lastAnswered,
    boolean awaitingLook,
    boolean mustPutBack,
    int failedReleases)
    implements Fact {

  public static ConstraintState idle(String robot) {
    return new ConstraintState(robot, Phase.IDLE, null, null, null, null, false, false, 0);
  }

  /** The state once the command has gone out. */
  public ConstraintState starting(Command command) {
    Phase next =
        switch (command.skill()) {
          case MOVE -> Phase.APPROACHING;
          case INSTALL, PLACE, INSERT -> Phase.PLACING;
          default -> phase;
        };
    String at = command.skill() == Skill.PICK ? atStockFor : null;
    return new ConstraintState(
        id,
        next,
        at,
        holding,
        command.id(),
        lastAnswered,
        awaitingLook,
        mustPutBack,
        failedReleases);
  }

  /** The state once its open command is withdrawn. It is placing until it says that it is not. */
  public ConstraintState stopped() {
    Phase next = phase != Phase.APPROACHING ? phase : holding == null ? Phase.IDLE : Phase.HOLDING;
    return new ConstraintState(
        id,
        next,
        atStockFor,
        holding,
        null,
        lastAnswered,
        awaitingLook,
        mustPutBack,
        failedReleases);
  }

  public ConstraintState withAwaitingLook(boolean awaitingLook) {
    return new ConstraintState(
        id,
        phase,
        atStockFor,
        holding,
        openCommand,
        lastAnswered,
        awaitingLook,
        mustPutBack,
        failedReleases);
  }

  /** The state once a scan has shown that it holds nothing, whatever it reported. */
  public ConstraintState emptied() {
    return new ConstraintState(
        id,
        Phase.IDLE,
        atStockFor,
        null,
        openCommand,
        lastAnswered,
        awaitingLook,
        false,
        failedReleases);
  }
}
