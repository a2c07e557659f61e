package org.plumbline.cell.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.OperationTask;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.internal.Operations;

/** What the rules over the whole cell keep waiting, in words for an operator. */
public final class SteeringWording {
  private static final int MOST_NAMED = 8;

  private SteeringWording() {}

  static List<String> waits(World world) {
    List<String> lines = members(world);
    for (OnStandby robot : world.all(OnStandby.class)) {
      lines.add(robot.id() + " is on standby: " + String.join("; ", robot.reasons()) + ".");
    }
    Map<String, List<String>> operations = new TreeMap<>();
    for (PlannedOperation operation : PlannedOperation.left(world)) {
      hindrance(operation, world)
          .ifPresent(
              why -> operations.computeIfAbsent(why, any -> new ArrayList<>()).add(operation.id()));
    }
    operations.forEach(
        (why, ids) -> lines.add(some(ids) + (ids.size() == 1 ? " waits " : " wait ") + why + "."));
    return lines;
  }

  /** What an operation that is ready waits for, unless that is only its turn. */
  public static Optional<String> hindrance(PlannedOperation operation, World world) {
    OperationTask task = OperationTask.of(operation.id(), world);
    String why = null;
    if (!operation.isReady(world)) {
      return Optional.empty();
    } else if (operation.isForAPerson()) {
      why = "for a person's sign-off";
    } else if (task.parked()) {
      why =
          "for an operator, after too many failures. Retry the member, or do the work and sign it off";
    } else if (task.robot() == null) {
      why =
          "for a robot in service with the reach and the tool "
              + operation.neededTool()
              + ", or for a person's sign-off";
    } else if (Operations.isOnHold(operation, world)) {
      why = "while a member is on hold";
    } else if (Operations.isObstructed(operation, world.get(Robot.class, task.robot()), world)) {
      why = "while a person is in the way";
    }
    return Optional.ofNullable(why);
  }

  /** An order among members is no news while the robots have other work. */
  private static List<String> members(World world) {
    List<Steering> out =
        world.all(Steering.class).stream()
            .filter(it -> !world.get(Belief.class, it.id()).installed() && it.keepsItOut(world))
            .toList();
    List<String> lines = new ArrayList<>();
    boolean leavesNothing = !out.isEmpty() && world.all(Assignment.class).isEmpty();
    if (leavesNothing) {
      lines.add("The site's rules leave no member that can go in.");
    }
    Map<String, List<String>> held = new TreeMap<>();
    out.forEach(
        member ->
            member
                .holds()
                .forEach(
                    why -> held.computeIfAbsent(why, any -> new ArrayList<>()).add(member.id())));
    held.forEach(
        (why, members) ->
            lines.add(
                some(members) + (members.size() == 1 ? " is" : " are") + " on hold: " + why + "."));
    out.stream()
        .filter(member -> leavesNothing && !member.awaited(world).isEmpty())
        .limit(MOST_NAMED)
        .forEach(
            member ->
                lines.add(
                    "A rule has "
                        + member.id()
                        + " wait for "
                        + some(member.awaited(world))
                        + "."));
    return lines;
  }

  private static String some(List<String> ids) {
    return ids.size() <= MOST_NAMED
        ? String.join(", ", ids)
        : String.join(", ", ids.subList(0, MOST_NAMED))
            + " and "
            + (ids.size() - MOST_NAMED)
            + " more";
  }
}
