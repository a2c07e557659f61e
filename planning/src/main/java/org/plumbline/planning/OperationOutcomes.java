package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.internal.OperationTask;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.planning.internal.Operations;
import org.plumbline.rules.Rules;

/** The results of operations. No camera can show one, so the robot's word counts. */
final class OperationOutcomes implements OutcomeHandler {
  @Override
  public @Nullable String heldAfter(Command command) {
    return null;
  }

  @Override
  public ConstraintState stateAfter(Answered answer, ConstraintState before, Rules rules) {
    return new AssemblyOutcomes().stateAfter(answer, before, rules);
  }

  @Override
  public void reportedDone(Command command, Draft draft) {
    Operations.complete(idOf(command), command, null, null, draft);
  }

  @Override
  public Optional<Attempts> chargeAttempt(Command command, boolean counts, Draft draft) {
    Optional<OperationTask> task =
        draft
            .world()
            .find(OperationTask.class, idOf(command))
            .map(it -> it.withAttempts(it.failures() + (counts ? 1 : 0), it.parked()));
    task.ifPresent(draft::put);
    return task.map(it -> new Attempts(command.handled(), it.failures(), it.parked()));
  }

  @Override
  public void park(Command command, Attempts attempts, Draft draft) {
    draft.put(
        OperationTask.of(idOf(command), draft.world()).withAttempts(attempts.failures(), true));
  }

  @Override
  public boolean handOver(Command command, Draft draft) {
    return Operations.handOver(idOf(command), command.robot(), draft);
  }

  private static String idOf(Command command) {
    return requireNonNull(command.target());
  }
}
