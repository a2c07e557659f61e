package org.plumbline.cell.internal.text;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.internal.SharedLoad;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.sight.CameraState;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.planning.Agenda;
import org.plumbline.planning.Obstructions;

/** Reads how far the build is, and what it waits for, from a snapshot. */
public final class Progress {
  private Progress() {}

  public static long installed(World world) {
    return world.all(Belief.class).stream().filter(Belief::installed).count();
  }

  public static List<Command> openCommands(World world) {
    return world.all(ConstraintState.class).stream()
        .map(ConstraintState::openCommand)
        .filter(Objects::nonNull)
        .map(id -> world.get(Command.class, id))
        .toList();
  }

  /** Each robot's members, in the order that it takes them. */
  public static Agenda agenda(World world, Instant now) {
    return new Agenda(world, new Obstructions(Wall.in(world), world, now));
  }

  /** Each time that a member came or went, by robots or by hand. */
  public static Stream<WallChange> wallChanges(World world) {
    return Stream.concat(
        world.all(Installation.class).stream(), world.all(HumanEvent.class).stream());
  }

  /** The wall is complete, and no robot in service has anything left to do. */
  public static boolean isFinished(World world) {
    return Job.in(world).finishedAt() != null
        && openCommands(world).isEmpty()
        && !awaitsEvidence(world);
  }

  /** Nothing is moving, and no look at the wall would change that. */
  public static boolean needsOperator(World world) {
    boolean mayClear =
        awaitsEvidence(world)
            || !world.all(Hold.class).isEmpty()
            || !world.all(Claim.class).isEmpty();
    return Job.in(world).mode() != Job.Mode.RUNNING
        || (Job.in(world).finishedAt() == null && openCommands(world).isEmpty() && !mayClear);
  }

  /** Everything that holds up work, in words for an operator. */
  public static List<String> waitingFor(World world) {
    Job job = Job.in(world);
    List<String> reasons = new ArrayList<>();
    if (job.mode() != Job.Mode.RUNNING) {
      reasons.add("The job is " + Names.of(job.mode()) + ": " + job.reason());
    } else if (job.stale()) {
      reasons.add(
          "The cell has not been seen since the restart. Send evidence that shows a member present or absent, or a scan where there is no wall.");
    } else {
      world
          .all(Hold.class)
          .forEach(hold -> reasons.add(hold.robot() + " is waiting: " + hold.reason() + "."));
    }
    world.all(SharedLoad.class).stream()
        .filter(load -> load.isStranded(world))
        .forEach(load -> reasons.add(whyStranded(load, world)));
    world.all(CameraState.class).stream()
        .map(CameraState::bump)
        .filter(Objects::nonNull)
        .forEach(bump -> reasons.add("The camera was bumped: " + bump + ". Calibrate it again."));
    for (Misplacement off : world.all(Misplacement.class)) {
      reasons.add(off.member() + " is out of place. Move it, or take it out.");
    }
    for (Withdrawal out : world.all(Withdrawal.class)) {
      reasons.add(
          out.id() + " is withdrawn (" + out.withdrawnBecause() + "). Return it when it is ready.");
    }
    reasons.addAll(SteeringWording.waits(world));
    world.all(Attempts.class).stream()
        .filter(Attempts::parked)
        .map(
            it -> it.id() + " failed " + it.failures() + " times. Retry it, or install it by hand.")
        .forEach(reasons::add);
    world.all(Assignment.class).stream()
        .filter(task -> task.robots().isEmpty())
        .forEach(task -> reasons.add(whyNoCrew(task.id(), world)));
    world.all(Stance.class).stream()
        .filter(robot -> robot.awaitingScanFor() != null)
        .map(it -> it.id() + " needs a scan to show what came of " + it.awaitingScanFor() + ".")
        .forEach(reasons::add);
    for (Claim claim : world.all(Claim.class)) {
      reasons.add(claim.member() + " is reported done, and evidence has yet to show it.");
    }
    world.all(ConstraintState.class).stream()
        .filter(ConstraintState::awaitingLook)
        .forEach(robot -> reasons.add(robot.id() + " needs evidence before it goes on."));
    return reasons;
  }

  public static String whyNoCrew(String member, World world) {
    Optional<Handling> demands = world.find(Handling.class, member);
    return demands
        .map(Handling::byHandBecause)
        .map(reason -> member + " waits for a person to install it: " + reason + ".")
        .orElse(
            "No robots in service can install "
                + member
                + demands.map(each -> ", which the rules leave to " + Wording.of(each)).orElse("")
                + ".");
  }

  public static String whyStranded(SharedLoad load, World world) {
    List<String> lost = load.lostPartners(world);
    boolean allHold =
        lost.stream().allMatch(robot -> world.find(SharedLoad.class, robot).isPresent());
    return "%s has lifted %s, and does not move it without %s. %s the member out of its gripper and run 'plumbline emptied %1$s'."
        .formatted(
            load.id(),
            load.member(),
            Wording.crew(load.robots().stream().filter(robot -> !robot.equals(load.id())).toList()),
            allHold ? "Return " + Wording.crew(lost) + ", or take" : "Take");
  }

  private static boolean awaitsEvidence(World world) {
    return Job.in(world).stale()
        || world.all(ConstraintState.class).stream().anyMatch(ConstraintState::awaitingLook);
  }
}
