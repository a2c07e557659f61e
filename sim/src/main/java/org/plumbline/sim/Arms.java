package org.plumbline.sim;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.robot.Workcell;

/**
 * The robots at the wall. A command takes its time, and then changes the truth or meets an injected
 * fault.
 */
final class Arms {
  private final Map<String, Robot> robots;
  private final Truth truth;
  private final Camera camera;
  private final Workcell cell;
  private final SplittableRandom random;
  private final Map<String, Command> running = new HashMap<>();
  private final Map<String, Command> arrived = new HashMap<>();
  private final Map<String, String> faults;
  private final Sensors sensors;

  Arms(
      List<Robot> robots,
      Truth truth,
      Camera camera,
      Map<String, String> faults,
      Workcell cell,
      SplittableRandom random) {
    this.faults = faults;
    this.sensors = new Sensors(truth, cell, random.split());
    this.robots = robots.stream().collect(Collectors.toMap(Robot::id, robot -> robot));
    this.truth = truth;
    this.camera = camera;
    this.cell = cell;
    this.random = random;
  }

  void start(Command command) {
    running.put(command.robot(), command);
    List<Command> together = together(command, running);
    if (command.skill() == Skill.INSTALL) {
      together.forEach(each -> truth.lifting.add(each.robot()));
    }
    Member member = truth.wall.member(command.handled());
    together.stream()
        .mapToDouble(each -> secondsFor(each, member))
        .max()
        .ifPresent(
            seconds ->
                cell.after(Duration.ofMillis(Math.round(seconds * 1000)), () -> finish(together)));
  }

  /**
   * Ends a command whose motions have been made, once those of its partners have been too.
   *
   * @return the commands that this ended
   */
  List<Command> arrive(Command command) {
    arrived.put(command.robot(), command);
    List<Command> together = together(command, arrived);
    if (command.skill() == Skill.INSTALL) {
      truth.lifting.add(command.robot());
    }
    together.forEach(each -> arrived.remove(each.robot()));
    if (!together.isEmpty()) {
      conclude(together);
    }
    return together;
  }

  void stop(Command command) {
    running.computeIfPresent(
        command.robot(), (robot, current) -> current.id().equals(command.id()) ? null : current);
  }

  /** The commands that move a load as one, or none while one of them has yet to come. */
  private static List<Command> together(Command command, Map<String, Command> byRobot) {
    if (command.skill() != Skill.INSTALL && command.skill() != Skill.PUT_BACK) {
      return List.of(command);
    }
    List<Command> lift =
        command.robots().stream()
            .map(byRobot::get)
            .filter(
                other ->
                    other != null
                        && other.skill() == command.skill()
                        && other.handled().equals(command.handled()))
            .toList();
    return lift.size() == command.robots().size() ? lift : List.of();
  }

  private double secondsFor(Command command, Member member) {
    return command.skill() == Skill.OPERATION
        ? cell.world().get(PlannedOperation.class, requireNonNull(command.target())).durationS()
        : requireNonNull(robots.get(command.robot())).secondsFor(command.skill(), member);
  }

  private void finish(List<Command> commands) {
    if (running.values().containsAll(commands)) {
      commands.forEach(this::stop);
      conclude(commands);
    }
  }

  private void conclude(List<Command> commands) {
    Command first = commands.get(0);
    Fault fault = drawFault(first);
    switch (first.skill()) {
      case MOVE ->
          sensors.report(
              first,
              fault != null,
              truth.heldBy.get(first.robot()),
              null,
              sensors.read(fault != null ? 60 : 3),
              null);
      case OPERATION -> sensors.report(first, fault != null, null, null, null, null);
      case PICK -> pick(first, fault);
      case INSTALL -> install(commands, fault);
      default -> commands.forEach(each -> sensors.report(each, false, null, null, null, null));
    }
    if (fault != null || first.skill() == Skill.INSTALL) {
      camera.lookAt(first.handled());
    }
    if (fault != null) {
      faults.put(commands.get(commands.size() - 1).id(), fault.cause());
    }
  }

  private @Nullable Fault drawFault(Command command) {
    if (command.skill() == Skill.INSTALL && !truth.canTake(truth.wall.member(command.handled()))) {
      // A person got there since the camera last showed the place.
      return Fault.PLACEMENT_REJECTED;
    }
    List<Fault> possible = Fault.inAssembly(command.skill());
    if (possible.isEmpty() || random.nextDouble() >= cell.simulation().faultRate()) {
      return null;
    }
    Fault fault = possible.get(random.nextInt(possible.size()));
    return fault == Fault.MISIDENTIFICATION && othersInStock(command).isEmpty()
        ? Fault.GRASP_SLIP
        : fault;
  }

  private void pick(Command command, @Nullable Fault fault) {
    String held = command.handled();
    if (fault == Fault.GRASP_SLIP) {
      held = null;
    } else if (fault == Fault.MISIDENTIFICATION) {
      List<String> others = othersInStock(command);
      held = others.get(random.nextInt(others.size()));
    }
    double gripN = held == null ? 1 : fault == Fault.OVER_SQUEEZE ? 60 : 25;
    sensors.report(
        command, fault == Fault.OVER_SQUEEZE, held, sensors.read(gripN), sensors.read(3), null);
  }

  private void install(List<Command> lift, @Nullable Fault fault) {
    String member = lift.get(0).handled();
    if (fault == null) {
      truth.installed.add(member);
    }
    boolean keepsHold = fault == Fault.PLACEMENT_REJECTED || fault == Fault.JAM;
    for (Command command : lift) {
      sensors.report(
          command,
          keepsHold || fault == Fault.DROPPED,
          keepsHold ? member : null,
          null,
          sensors.read(fault == Fault.DROPPED ? 2 : 14),
          sensors.read(fault == Fault.JAM ? 4 : 0.5));
    }
  }

  private List<String> othersInStock(Command command) {
    return truth.wall.ids().stream()
        .filter(
            id ->
                !id.equals(command.handled())
                    && !truth.installed.contains(id)
                    && !truth.heldBy.containsValue(id))
        .toList();
  }
}
