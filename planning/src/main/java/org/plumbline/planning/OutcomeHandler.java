package org.plumbline.planning;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.internal.CommandKind;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Recovery;
import org.plumbline.ontology.team.Report;
import org.plumbline.rules.Rules;

/** What a result means for one kind of command. {@link Outcomes} does what all kinds share. */
sealed interface OutcomeHandler permits AssemblyOutcomes, ProposedOutcomes, OperationOutcomes {
  /**
   * A robot's newest answer.
   *
   * @param phase where the report shows the robot to be
   * @param recovery what the diagnosis asks for, or null if nothing went wrong
   */
  record Answered(Command command, Report report, Phase phase, @Nullable Recovery recovery) {
    /** The robot's open command, if this answer is a late one for another. */
    @Nullable String stillOpen(ConstraintState before) {
      return command.id().equals(before.openCommand()) ? null : before.openCommand();
    }
  }

  static OutcomeHandler of(Command command) {
    return switch (CommandKind.of(command)) {
      case ASSEMBLY -> new AssemblyOutcomes();
      case PROPOSED -> new ProposedOutcomes();
      case OPERATION -> new OperationOutcomes();
    };
  }

  /** What the robot should hold when it has done the command. */
  @Nullable String heldAfter(Command command);

  ConstraintState stateAfter(Answered answer, ConstraintState before, Rules rules);

  /** The robot reports the command done, with the expected load. */
  void reportedDone(Command command, Draft draft);

  /**
   * The attempts that a diagnosis of this command bears on, if any.
   *
   * @param counts false if the controller had stopped the command itself
   */
  Optional<Attempts> chargeAttempt(Command command, boolean counts, Draft draft);

  /** Sets aside the work that these attempts were at, until an operator retries it. */
  default void park(Command command, Attempts attempts, Draft draft) {}

  /** Takes that work from the command's robot, and says whether another could have it. */
  default boolean handOver(Command command, Draft draft) {
    return false;
  }
}
