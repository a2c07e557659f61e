package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.internal.Stock;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Obstruction;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.plan.Step;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;

/** Which robots have a person in their way to which members, at one moment. */
public final class Obstructions {
  private static final Vector GRIPPER_M = new Vector(0.1, 0.1, 0.1);

  private final Wall wall;
  private final World world;
  private final Instant now;
  private final Map<String, List<Obstruction>> byMember = new HashMap<>();

  public Obstructions(Wall wall, World world, Instant now) {
    this.wall = wall;
    this.world = world;
    this.now = now;
  }

  List<Obstruction> of(String member) {
    return world.all(Occupancy.class).isEmpty()
        ? List.of()
        : byMember.computeIfAbsent(member, id -> measure(wall.member(id)));
  }

  boolean block(Assignment assignment) {
    return of(assignment.id()).stream()
        .anyMatch(obstruction -> assignment.robots().contains(obstruction.robot()));
  }

  /** Whether a person is in the way of any of the step's robots to its member's place. */
  boolean atPlace(Proposal step) {
    return of(requireNonNull(step.member())).stream()
        .anyMatch(obstruction -> step.robots().contains(obstruction.robot()));
  }

  /**
   * Whether a person is at the stock for this step of the assembly plan. Each starts or ends there.
   */
  boolean atStock(Proposal step) {
    if (step.skill() == Skill.OPERATION || world.all(Occupancy.class).isEmpty()) {
      return false;
    }
    Robot robot = world.get(Robot.class, step.robot());
    Point stockM = Stock.of(robot, step.robots().size(), world);
    // What a robot has gripped by mistake need not be a member.
    Outline place =
        Optional.ofNullable(step.member())
            .flatMap(id -> world.find(Member.class, id))
            .map(member -> Stock.outlineOf(member, stockM))
            .orElseGet(() -> new Outline(List.of(stockM)));
    return world.all(Occupancy.class).stream()
        .anyMatch(person -> robot.isObstructedBy(person.outlineM(), place, stockM));
  }

  private List<Obstruction> measure(Member member) {
    List<Obstruction> found = new ArrayList<>();
    for (Occupancy person : world.all(Occupancy.class)) {
      for (Robot robot : world.all(Robot.class)) {
        Outline space = person.outlineM();
        if (robot.isObstructedBy(space, member)
            || robot.isObstructedBy(
                space, Stock.outlineOf(member, robot.stockM()), robot.stockM())) {
          found.add(
              new Obstruction(
                  robot.id(),
                  member.id(),
                  Duration.between(person.since(), now).toMillis() / 1000.0));
        }
      }
    }
    return found;
  }

  /** The fact that a person is in the way of a proposed step, if one is. */
  static List<Step.PersonInTheWay> inTheWayOf(Command command, World world) {
    Vector goal = command.goalM();
    Optional<Box> place =
        goal == null
            ? zoneEntered(command, world)
            : Optional.ofNullable(command.member())
                .flatMap(id -> world.find(Track.class, id))
                .map(track -> track.box().at(goal))
                .or(() -> Optional.of(new Box(goal, GRIPPER_M, 0)));
    return place
            .filter(box -> isPersonAt(box, world.get(Robot.class, command.robot()), world))
            .isPresent()
        ? List.of(new Step.PersonInTheWay(command.robot()))
        : List.of();
  }

  /** A Move does not say where in its zone the robot stops, so all of the zone has to be clear. */
  private static Optional<Box> zoneEntered(Command command, World world) {
    return command.isProposed() && Effects.drives(command)
        ? Effects.destination(command, world)
            .flatMap(id -> world.find(Zone.class, id))
            .map(Zone::box)
        : Optional.empty();
  }

  static boolean isPersonAt(Box place, Robot robot, World world) {
    return world.all(Occupancy.class).stream()
        .anyMatch(
            person ->
                robot.isObstructedBy(person.outlineM(), place.footprint(), place.centerM().plan()));
  }
}
