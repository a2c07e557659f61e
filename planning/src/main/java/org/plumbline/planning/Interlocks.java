package org.plumbline.planning;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.NextOperation;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.plan.Violation;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.planning.internal.Operations;
import org.plumbline.planning.internal.SharedLoads;

/**
 * What holds whatever the rules say, since a site can edit or empty any rule file. The built-in
 * rules object to most of this first, and give the fuller reasons.
 */
final class Interlocks {
  /** The rules allow as much, so that the two agree on a load that is just at the limit. */
  private static final double ROUNDING_KG = 0.001;

  private Interlocks() {}

  /** The first that a step of the assembly plan would break. */
  static Optional<ErtGate.Objection> against(Proposal step, World world, Obstructions people) {
    boolean meetsPerson =
        people.atStock(step)
            || (step.skill() == Skill.INSTALL && people.atPlace(step))
            || (step.skill() == Skill.OPERATION
                && Operations.isObstructed(
                    NextOperation.of(step.robot(), world).orElseThrow(),
                    world.get(Robot.class, step.robot()),
                    world));
    return first(step.robot(), step.robots(), loadKg(step, world), meetsPerson, world);
  }

  /** The first that a proposed step would break. */
  static Optional<ErtGate.Objection> against(Command step, World world) {
    double loadKg =
        Optional.ofNullable(step.skill() == Skill.PICK ? step.member() : null)
            .flatMap(id -> world.find(Track.class, id))
            .map(thing -> Cargo.totalKg(thing, world))
            .orElse(0.0);
    boolean meetsPerson = !Obstructions.inTheWayOf(step, world).isEmpty();
    return first(step.robot(), step.robots(), loadKg, meetsPerson, world);
  }

  /** Whether the step would leave its robot to move a load without a partner that is held back. */
  static Optional<ErtGate.Objection> withoutPartners(Proposal step, Set<String> held) {
    return step.robots().stream()
        .filter(robot -> step.skill() == Skill.INSTALL || step.skill() == Skill.PUT_BACK)
        .filter(held::contains)
        .findFirst()
        .flatMap(
            partner ->
                broken("a shared load moves only with all its robots", partner + " is held back"));
  }

  private static Optional<ErtGate.Objection> first(
      String robot, List<String> crew, double loadKg, boolean meetsPerson, World world) {
    if (Job.in(world).mode() != Job.Mode.RUNNING) {
      return broken("a paused or aborted cell sends nothing", "the job is not running");
    }
    if (world.find(Withdrawal.class, robot).isPresent()) {
      return broken("a withdrawn robot gets nothing", robot + " is out of service");
    }
    if (meetsPerson) {
      return broken("no robot is sent to where a person is", "a person is in the way");
    }
    double payloadKg =
        crew.stream().mapToDouble(id -> world.get(Robot.class, id).payloadKg()).sum();
    return loadKg > payloadKg + ROUNDING_KG
        ? broken(
            "no robot bears more than its payload",
            "the load is too heavy for " + String.join(" and ", crew))
        : Optional.empty();
  }

  /** To put back a member that was never lifted is only to let go of it. */
  private static double loadKg(Proposal step, World world) {
    boolean bears =
        step.skill() == Skill.PUT_BACK
            ? step.robots().size() > 1 || hasLifted(step.robot(), world)
            : step.skill() == Skill.PICK || step.skill() == Skill.INSTALL;
    return Optional.ofNullable(bears ? step.member() : null)
        .flatMap(id -> world.find(Member.class, id))
        .map(Member::massKg)
        .orElse(0.0);
  }

  private static boolean hasLifted(String robot, World world) {
    return SharedLoads.liftOf(world.get(ConstraintState.class, robot), world).isPresent();
  }

  private static Optional<ErtGate.Objection> broken(String interlock, String message) {
    return Optional.of(
        new ErtGate.Objection(Violation.Stage.PHYSICAL, "Interlock: " + interlock, message));
  }
}
