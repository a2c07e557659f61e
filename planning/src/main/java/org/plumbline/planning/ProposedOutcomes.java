package org.plumbline.planning;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Phase;
import org.plumbline.rules.Rules;

/** The results of proposed steps: what comes next is up to the planner that proposed them. */
final class ProposedOutcomes implements OutcomeHandler {
  @Override
  public @Nullable String heldAfter(Command command) {
    return command.skill().places() ? null : command.member();
  }

  @Override
  public ConstraintState stateAfter(Answered answer, ConstraintState before, Rules rules) {
    String holding = answer.report().holding();
    Phase phase = holding == null ? Phase.IDLE : Phase.HOLDING;
    return new ConstraintState(
        before.id(),
        phase,
        null,
        holding,
        answer.stillOpen(before),
        answer.command().id(),
        false,
        false,
        0);
  }

  /** Its effects wait in {@link Transactions} for a scan. */
  @Override
  public void reportedDone(Command command, Draft draft) {}

  @Override
  public Optional<Attempts> chargeAttempt(Command command, boolean counts, Draft draft) {
    return Optional.empty();
  }
}
