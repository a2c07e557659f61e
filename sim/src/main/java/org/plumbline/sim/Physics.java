package org.plumbline.sim;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.scene.ZoneMap;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Skill;

/**
 * Says from the truth alone why a proposed step cannot be done. It shares nothing with the gate's
 * rules, so it can catch them out.
 *
 * @param hasDynamics a placement that does not fit is then left to {@link Dynamics}
 */
record Physics(Bodies bodies, Collection<Zone> zones, boolean hasDynamics) {
  private static final double WORST_TWIST_DEG = 10;

  Optional<String> objection(Command command, Manipulator arm) {
    Skill skill = command.skill();
    if (arm.gripsHandle
        && skill != Skill.OPERATE
        && skill != Skill.OPEN_GRIPPER
        && skill != Skill.LOOK
        && skill != Skill.CLOSE_GRIPPER) {
      return Optional.of("it grips a handle");
    }
    return switch (skill) {
      case PICK -> outOfReach(command, arm).or(() -> pick(command, arm));
      case PLACE, INSERT -> outOfReach(command, arm).or(() -> place(command, arm));
      case MOVE_TO -> outOfReach(command, arm);
      case OPERATE -> outOfReach(command, arm).or(() -> operate(command, arm));
      case ROTATE -> when(arm.load == null, "it holds nothing");
      case OPEN_GRIPPER, CLOSE_GRIPPER -> when(arm.load != null, "it holds a load");
      case NAVIGATE ->
          when(arm.zone == null || command.goalM() == null, "it cannot dock there")
              .or(() -> noWay(command, arm));
      case MOVE -> noWay(command, arm);
      default -> Optional.empty();
    };
  }

  /** The zone that a step goes to or works in. */
  Optional<String> zoneOf(Command command) {
    Vector goal = command.goalM();
    return zones.stream()
        .map(Zone::id)
        .filter(id -> id.equals(command.target()))
        .findFirst()
        .or(
            () ->
                command.skill().places() || command.skill() == Skill.PICK
                    ? Optional.ofNullable(goal).flatMap(place -> Zone.around(place, zones))
                    : Optional.empty())
        .or(
            () ->
                bodies
                    .named(command.target())
                    .flatMap(body -> Zone.around(body.box.centerM(), zones)))
        .or(
            () ->
                zones.stream()
                    .filter(zone -> goal != null && zone.box().covers(goal, 0))
                    .map(Zone::id)
                    .findFirst());
  }

  private Optional<String> noWay(Command command, Manipulator arm) {
    String from = arm.zone;
    return zoneOf(command)
        .filter(to -> from != null && ZoneMap.route(from, to, zones).isEmpty())
        .map(to -> "no way leads to " + to);
  }

  private Optional<String> outOfReach(Command command, Manipulator arm) {
    Vector goal = command.goalM();
    if (goal == null) {
      return Optional.of("it has no place to go to");
    }
    Double reachM = arm.robot.reachM();
    return when(
            arm.zone != null && !zoneOf(command).orElse(arm.zone).equals(arm.zone),
            "it is in another zone")
        .or(
            () ->
                when(
                    reachM != null
                        && arm.baseM != null
                        && arm.baseM.distanceTo(goal.plan()) > reachM + Bodies.CAPTURE_M,
                    "that is out of reach"));
  }

  /** Jaws that close where a thing no longer is do nothing impossible. They only miss. */
  private Optional<String> pick(Command command, Manipulator arm) {
    if (arm.load != null || arm.jawsClosed) {
      return Optional.of("its gripper is not free");
    }
    return bodies
        .at(requireNonNull(command.goalM()), command.member())
        .flatMap(body -> lift(body, arm));
  }

  private Optional<String> lift(Body body, Manipulator arm) {
    List<Body> lifted = Stream.concat(Stream.of(body), bodies.cargoOf(body).stream()).toList();
    double massKg =
        lifted.stream()
            .mapToDouble(each -> Objects.requireNonNullElse(each.looks.weightKg(), 0.0))
            .sum();
    return when(body.looks.fixed(), "that is fixed")
        .or(() -> when(bodies.isShutIn(body), "that is shut in"))
        .or(() -> when(massKg > arm.robot.payloadKg(), "that is too heavy"))
        .or(
            () ->
                when(
                    bodies
                        .lying()
                        .anyMatch(
                            upper ->
                                !lifted.contains(upper)
                                    && lifted.stream().anyMatch(upper::standsOn)),
                    "something stands on that"));
  }

  private Optional<String> place(Command command, Manipulator arm) {
    Body load = arm.load;
    if (load == null) {
      return Optional.of("it holds nothing");
    }
    Box place = bodies.settled(load.boxAfter(command));
    List<Body> around = bodies.lying().filter(outer -> Body.encloses(outer.box, place)).toList();
    if (hasDynamics || command.releaseM() != null) {
      return when(around.stream().anyMatch(Body::isShut), "that is shut");
    }
    return when(around.stream().anyMatch(Body::isShut), "that is shut")
        .or(
            () ->
                when(
                    command.skill() == Skill.INSERT
                        && around.stream()
                            .noneMatch(
                                outer ->
                                    Math.abs(Scene.twistDeg(place, outer.box)) <= WORST_TWIST_DEG),
                    "it does not go in"))
        .or(() -> bodies.occupying(place).map(other -> "a " + other.looks.label() + " is there"));
  }

  private static Optional<String> operate(Command command, Manipulator arm) {
    Manipulator.Handle handle = arm.atHandle;
    if (handle == null || !arm.gripsHandle) {
      return when(command.target() != null, "it grips no handle");
    }
    return when(command.target() == null, "it grips a handle");
  }

  private static Optional<String> when(boolean isSo, String reason) {
    return isSo ? Optional.of(reason) : Optional.empty();
  }
}
