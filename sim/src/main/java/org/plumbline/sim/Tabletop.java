package org.plumbline.sim;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;
import org.plumbline.robot.RgbdCamera;
import org.plumbline.robot.Workcell;
import org.plumbline.robot.twin.Bullet;
import org.plumbline.robot.twin.TruePhysics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries out proposed steps on the loose things of a cell, and has the zone scanned after each.
 */
final class Tabletop {
  private static final Logger LOG = LoggerFactory.getLogger(Tabletop.class);
  private static final Duration STEP = Duration.ofSeconds(3);
  private static final Duration EXPOSURE = Duration.ofMillis(100);

  private final Map<String, Manipulator> arms = new LinkedHashMap<>();
  private final Map<String, String> open = new HashMap<>();
  private final List<String> impossible = new ArrayList<>();
  private final Map<String, String> faults;
  private final Collection<Zone> zones;
  private final Bodies bodies;
  private final Physics physics;
  private final @Nullable Dynamics dynamics;
  private final ZoneCamera camera;
  private final Truth truth;
  private final Workcell cell;
  private final SplittableRandom random;
  private final Sensors sensors;

  Tabletop(Truth truth, Map<String, String> faults, Workcell cell, SplittableRandom random) {
    this.truth = truth;
    this.faults = faults;
    this.cell = cell;
    this.random = random;
    this.sensors = new Sensors(truth, cell, random.split());
    World recorded = cell.worldAtStart();
    zones = recorded.all(Zone.class);
    bodies = new Bodies(recorded, cell.simulation().surprises().unseen(), truth);
    TruePhysics forces = cell.simulation().surprises().physics();
    Optional<String> problem = forces == null ? Optional.empty() : Bullet.problem();
    problem.ifPresent(
        why ->
            LOG.warn("The simulator has no physics, so things stay where they are put. {}", why));
    dynamics =
        forces == null || problem.isPresent() ? null : new Dynamics(forces, bodies, random.split());
    physics = new Physics(bodies, zones, dynamics != null);
    recorded.all(Robot.class).stream()
        .filter(robot -> robot.driver().equals("sim"))
        .forEach(robot -> arms.put(robot.id(), new Manipulator(robot, recorded, bodies, truth)));
    camera = new ZoneCamera(bodies, arms.values(), cell, random.split());
  }

  /** After a restart nothing moves before a look, so the simulated robots take one. */
  void resume() {
    World recorded = cell.worldAtStart();
    if (Job.in(recorded).stale()
        && (truth.wall.members().isEmpty()
            || recorded.all(Command.class).stream().anyMatch(Command::isProposed))) {
      zones.stream()
          .filter(
              zone ->
                  arms.values().stream()
                      .anyMatch(arm -> arm.zone == null || arm.zone.equals(zone.id())))
          .forEach(zone -> cell.after(EXPOSURE, () -> camera.scan(zone)));
    }
  }

  void start(Command command) {
    open.put(command.robot(), command.id());
    cell.after(
        STEP,
        () -> {
          if (open.remove(command.robot(), command.id())) {
            finish(command, requireNonNull(arms.get(command.robot())));
          }
        });
  }

  void stop(Command command) {
    open.remove(command.robot(), command.id());
  }

  /** An operator takes the robot's load, and puts it down near where it was picked. */
  void empty(String robot) {
    Manipulator arm = requireNonNull(arms.get(robot));
    if (arm.load != null) {
      bodies.dropNear(arm.load, arm.load.box.centerM(), random);
      arm.load = null;
    }
  }

  /** Each command that could not be done as things really were. */
  List<String> impossible() {
    return List.copyOf(impossible);
  }

  /** The zone where the robot is or last worked, or before that the first. */
  Optional<RgbdCamera> viewOf(String robot) {
    Manipulator arm = requireNonNull(arms.get(robot));
    String here = arm.zone != null ? arm.zone : arm.workZone;
    return zones.stream()
        .filter(zone -> here == null || zone.id().equals(here))
        .findFirst()
        .map(zone -> new ZonePhoto(zone, bodies));
  }

  /** The things and the robots as they really are. */
  World scene() {
    World world = bodies.asWorld();
    for (Manipulator arm : arms.values()) {
      String id = arm.robot.id();
      world =
          world
              .with(new Stance(id, arm.zone, arm.jawsClosed, null, null))
              .with(
                  new ConstraintState(
                      id,
                      arm.load == null ? Phase.IDLE : Phase.HOLDING,
                      null,
                      truth.heldBy.get(id),
                      null,
                      null,
                      false,
                      false,
                      0));
    }
    return world;
  }

  private void finish(Command command, Manipulator arm) {
    arm.workZone = physics.zoneOf(command).orElse(arm.workZone);
    Optional<String> objection = physics.objection(command, arm);
    if (objection.isPresent()) {
      impossible.add(command.id() + " " + command.step() + ": " + objection.get());
      report(command, true, 3);
    } else {
      Fault fault = drawFault(command, arm);
      switch (command.skill()) {
        case PICK -> pick(command, arm, fault);
        case PLACE, INSERT -> place(command, arm, fault);
        case MOVE, NAVIGATE -> drive(command, arm, fault);
        default -> moveTool(command, arm, fault);
      }
      if (fault != null) {
        faults.put(command.id(), fault.cause());
      }
    }
    String seen = arm.zone != null ? arm.zone : arm.workZone;
    zones.stream()
        .filter(zone -> zone.id().equals(seen))
        .forEach(zone -> cell.after(EXPOSURE, () -> camera.scan(zone)));
  }

  private @Nullable Fault drawFault(Command command, Manipulator arm) {
    double obstacleRate = cell.simulation().surprises().obstacleRate();
    if (command.skill() == Skill.PLACE && obstacleRate > 0 && random.nextDouble() < obstacleRate) {
      return Fault.OBSTACLE;
    }
    List<Fault> possible =
        switch (command.skill()) {
          case MOVE, NAVIGATE ->
              Stream.of(
                      Fault.COLLISION,
                      arm.load == null ? null : Fault.DROPPED,
                      arm.zone == null || arm.zone.equals(arm.workZone)
                          ? null
                          : Fault.STOPPED_SHORT)
                  .filter(Objects::nonNull)
                  .toList();
          case PICK ->
              bodies.at(requireNonNull(command.goalM()), command.member()).isPresent()
                  ? List.of(Fault.GRASP_SLIP, Fault.OVER_SQUEEZE, Fault.PART_MOVED)
                  : List.of();
          case PLACE ->
              bodies.named(command.target()).filter(target -> !target.looks.fixed()).isPresent()
                  ? List.of(Fault.PLACEMENT_REJECTED, Fault.DROPPED, Fault.TOPPLED)
                  : List.of(Fault.PLACEMENT_REJECTED, Fault.DROPPED);
          case INSERT -> List.of(Fault.JAM, Fault.DROPPED);
          case ROTATE -> List.of(Fault.TURN_SLIPPED);
          case OPERATE -> arm.gripsHandle ? List.of(Fault.JOINT_STUCK) : List.of();
          case OPEN_GRIPPER -> arm.jawsClosed ? List.of(Fault.GRIPPER_STUCK) : List.of();
          case CLOSE_GRIPPER -> arm.jawsClosed ? List.of() : List.of(Fault.GRIPPER_STUCK);
          default -> List.of();
        };
    return possible.isEmpty() || random.nextDouble() >= cell.simulation().faultRate()
        ? null
        : possible.get(random.nextInt(possible.size()));
  }

  private void pick(Command command, Manipulator arm, @Nullable Fault fault) {
    Body body = bodies.at(requireNonNull(command.goalM()), command.member()).orElse(null);
    arm.atHandle = null;
    if (body != null && fault == Fault.PART_MOVED) {
      bodies.dropNear(body, body.box.centerM(), random);
    } else if (body != null && fault != Fault.GRASP_SLIP && getsHold(command, body, arm)) {
      bodies.lift(body, command.robot());
      arm.load = body;
    }
    sensors.report(
        command,
        fault == Fault.OVER_SQUEEZE,
        arm.load == null ? null : command.handled(),
        sensors.read(arm.load == null ? 1 : fault == Fault.OVER_SQUEEZE ? 60 : 25),
        sensors.read(3),
        null);
  }

  private boolean getsHold(Command command, Body body, Manipulator arm) {
    Double openingM = Stance.of(arm.robot.id(), cell.worldAtStart()).gripperWidthM();
    return dynamics == null
        || openingM == null
        || command.grip().isEmpty()
        || dynamics.grips(body, command.grip().get(), requireNonNull(command.jawGapM()), openingM);
  }

  private void place(Command command, Manipulator arm, @Nullable Fault fault) {
    Body load = requireNonNull(arm.load);
    Box atGoal = bodies.settled(load.boxAfter(command));
    boolean keepsHold =
        fault == Fault.PLACEMENT_REJECTED || fault == Fault.JAM || fault == Fault.OBSTACLE;
    if (fault == Fault.OBSTACLE) {
      bodies.obstruct(atGoal);
    } else if (fault == null && dynamics != null) {
      dynamics.release(load, command);
    } else if (fault == null) {
      bodies.move(load, atGoal, null);
      command.release().ifPresent(release -> load.lie(atGoal, release));
    } else if (!keepsHold) {
      bodies.dropNear(load, atGoal.centerM(), random);
    }
    arm.load = keepsHold ? load : null;
    sensors.report(
        command,
        keepsHold || fault == Fault.DROPPED,
        keepsHold ? truth.heldBy.get(command.robot()) : null,
        null,
        sensors.read(fault == Fault.DROPPED ? 2 : 14),
        sensors.read(fault == Fault.JAM ? 4 : 0.5));
  }

  /** A drive that goes wrong ends in the zone where it began. */
  private void drive(Command command, Manipulator arm, @Nullable Fault fault) {
    Zone to =
        physics
            .zoneOf(command)
            .flatMap(id -> zones.stream().filter(zone -> zone.id().equals(id)).findFirst())
            .orElse(null);
    Body load = arm.load;
    arm.atHandle = null;
    if (fault == Fault.DROPPED && load != null) {
      Vector from =
          zones.stream()
              .filter(
                  zone -> zone.id().equals(arm.zone) && !zone.box().contains(load.box.centerM()))
              .map(zone -> zone.box().centerM())
              .findFirst()
              .orElse(load.box.centerM());
      bodies.dropNear(load, from, random);
      arm.load = null;
      truth.hold(command.robot(), null);
    } else if (fault == null && to != null && arm.zone != null) {
      Vector dock = command.goalM();
      arm.baseM =
          dock != null
              ? dock.plan()
              : to.id().equals(arm.zone) ? arm.baseM : to.box().centerM().plan();
      arm.zone = to.id();
    }
    report(
        command,
        fault == Fault.COLLISION || (to == null && arm.zone != null),
        fault == Fault.COLLISION ? 60 : 3);
  }

  /** The faults here go unnoticed by the robot. Only a scan shows them. */
  private void moveTool(Command command, Manipulator arm, @Nullable Fault fault) {
    Body load = arm.load;
    Manipulator.Handle handle = arm.atHandle;
    Double yawDeg = command.goalYawDeg();
    double done = fault == null ? 1 : random.nextDouble(0.3, 0.6);
    if (command.skill() == Skill.OPEN_GRIPPER || command.skill() == Skill.CLOSE_GRIPPER) {
      arm.jawsClosed = fault == null ? command.skill() == Skill.CLOSE_GRIPPER : arm.jawsClosed;
      arm.gripsHandle = arm.jawsClosed && handle != null;
    } else if (command.skill() == Skill.OPERATE && handle != null && arm.gripsHandle) {
      Mechanism mechanism = handle.mechanism();
      double from = mechanism.joint().openShare();
      double to = mechanism.shareAt(requireNonNull(command.goalM()), yawDeg);
      handle
          .body()
          .joints
          .put(handle.joint(), mechanism.joint().openedTo(from + done * (to - from)));
    } else if (command.skill() != Skill.LOOK) {
      arm.atHandle =
          command.skill() == Skill.MOVE_TO ? handleAt(requireNonNull(command.goalM())) : null;
      if (load != null && yawDeg != null) {
        double turnDeg = done * Math.IEEEremainder(yawDeg - load.box.yawDeg(), 360);
        bodies.move(
            load,
            new Box(load.box.centerM(), load.box.sizeM(), load.box.yawDeg() + turnDeg),
            command.robot());
      }
    }
    report(command, false, 3);
  }

  private Manipulator.@Nullable Handle handleAt(Vector place) {
    return bodies
        .lying()
        .flatMap(
            body -> body.joints.keySet().stream().map(joint -> new Manipulator.Handle(body, joint)))
        .filter(
            handle ->
                handle
                        .mechanism()
                        .handleAt(handle.mechanism().joint().openShare())
                        .distanceTo(place)
                    <= Bodies.CAPTURE_M)
        .findFirst()
        .orElse(null);
  }

  private void report(Command command, boolean failed, double externalN) {
    sensors.report(
        command, failed, truth.heldBy.get(command.robot()), null, sensors.read(externalN), null);
  }
}
