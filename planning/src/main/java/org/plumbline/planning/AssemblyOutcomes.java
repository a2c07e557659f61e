package org.plumbline.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Change;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.team.Aftermath;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.FollowUp;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Skill;
import org.plumbline.rules.Rules;

/** The results of the plan's own steps: the rules say how the robot goes on. */
final class AssemblyOutcomes implements OutcomeHandler {
  @Override
  public @Nullable String heldAfter(Command command) {
    return command.skill() == Skill.PICK ? command.member() : null;
  }

  @Override
  public ConstraintState stateAfter(Answered answer, ConstraintState before, Rules rules) {
    Command command = answer.command();
    String holding = answer.report().holding();
    Aftermath aftermath =
        new Aftermath(
            command.robot(),
            command.handled(),
            command.skill(),
            answer.recovery(),
            holding != null);
    List<FollowUp.Kind> next =
        rules.run(List.of(aftermath)).all(FollowUp.class).stream().map(FollowUp::kind).toList();
    String open = answer.stillOpen(before);
    boolean stillPlacing = holding != null && open != null && before.phase() == Phase.PLACING;
    return new ConstraintState(
        command.robot(),
        stillPlacing ? Phase.PLACING : answer.phase(),
        next.contains(FollowUp.Kind.STAY_AT_STOCK) ? command.member() : null,
        holding,
        open,
        command.id(),
        next.contains(FollowUp.Kind.WAIT_FOR_EVIDENCE),
        next.contains(FollowUp.Kind.PUT_BACK),
        next.contains(FollowUp.Kind.COUNT_FAILED_RELEASE) ? before.failedReleases() + 1 : 0);
  }

  /** A finished install is a claim, unless evidence has accounted for the member already. */
  @Override
  public void reportedDone(Command command, Draft draft) {
    if (command.skill() != Skill.INSTALL) {
      return;
    }
    World world = draft.world();
    String member = command.handled();
    boolean isAccountedFor =
        world.get(Belief.class, member).lastSeen() == Presence.PRESENT
            && world.all(Change.class).stream().noneMatch(change -> change.member().equals(member));
    if (!isAccountedFor) {
      List<String> robots =
          new ArrayList<>(world.find(Claim.class, member).map(Claim::robots).orElse(List.of()));
      robots.add(command.robot());
      draft.put(new Claim(member, member, robots, command.id()));
    }
  }

  @Override
  public Optional<Attempts> chargeAttempt(Command command, boolean counts, Draft draft) {
    String member = command.handled();
    Attempts attempts =
        draft.world().find(Attempts.class, member).orElse(new Attempts(member, 0, false));
    if (counts && command.skill() != Skill.PUT_BACK) {
      attempts = new Attempts(member, attempts.failures() + 1, attempts.parked());
      draft.put(attempts);
    }
    return Optional.of(attempts);
  }

  @Override
  public void park(Command command, Attempts attempts, Draft draft) {
    draft.put(new Attempts(attempts.id(), attempts.failures(), true));
    Retries.restart(attempts.id(), draft);
  }

  @Override
  public boolean handOver(Command command, Draft draft) {
    return command.skill() != Skill.PUT_BACK
        && HandOvers.tryWithout(command.robot(), command.handled(), draft);
  }
}
