package org.plumbline.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Infeasible;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Escalation;
import org.plumbline.ontology.team.Tally;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Counts failures, and has the rules say when a member or a robot is to be set aside. */
public final class Retries {
  private Retries() {}

  /** Puts a robot back to work, with its failures forgotten. */
  public static void returnToService(String robot, Draft draft) {
    draft.remove(Withdrawal.class, robot);
    draft.world().all(Tally.class).stream()
        .filter(tally -> tally.robot().equals(robot))
        .forEach(tally -> draft.remove(Tally.class, tally.id()));
  }

  /**
   * Takes in a new diagnosis.
   *
   * @param counts false if the controller had stopped the command itself
   */
  static void consider(Diagnosis diagnosis, boolean counts, Draft draft, Rules rules) {
    World world = draft.world();
    Command command = world.get(Command.class, diagnosis.command());
    List<Object> facts = new ArrayList<>(List.of(diagnosis));
    if (counts && !repeatsACause(diagnosis, world)) {
      Tally tally = Tally.after(diagnosis, world);
      draft.put(tally);
      facts.add(tally);
    }
    OutcomeHandler handler = OutcomeHandler.of(command);
    Optional<Attempts> attempts = handler.chargeAttempt(command, counts, draft);
    attempts.ifPresent(facts::add);
    world.find(ConstraintState.class, diagnosis.robot()).ifPresent(facts::add);
    Conclusions found = rules.run(facts);
    boolean isHandedOver =
        counts
            && attempts.isPresent()
            && found
                .all(Infeasible.class)
                .contains(new Infeasible(command.robot(), command.handled()))
            && handler.handOver(command, draft);
    for (Escalation escalation : found.all(Escalation.class)) {
      switch (escalation.kind()) {
        case PARK_MEMBER ->
            attempts
                .filter(sofar -> !isHandedOver)
                .ifPresent(sofar -> handler.park(command, sofar, draft));
        case WITHDRAW_ROBOT -> draft.put(new Withdrawal(diagnosis.robot(), escalation.reason()));
      }
    }
  }

  /** The member loses its place among the work under way, so it holds up nothing begun since. */
  static void restart(String member, Draft draft) {
    draft
        .world()
        .find(Assignment.class, member)
        .ifPresent(assignment -> draft.put(assignment.withStartOrder(0)));
  }

  /** A scan may find the cause that the robot's report gave already. That is one failure. */
  private static boolean repeatsACause(Diagnosis diagnosis, World world) {
    return Diagnosis.ofCommand(diagnosis.command(), world).stream()
        .anyMatch(other -> other.cause().equals(diagnosis.cause()) && !other.equals(diagnosis));
  }
}
