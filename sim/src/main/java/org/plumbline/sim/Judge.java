package org.plumbline.sim;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.internal.Stock;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.robot.Workcell;

/**
 * Holds each command against the truth. The controller is not blamed for a change that the camera
 * has not shown it.
 */
final class Judge {
  private final List<Robot> robots;
  private final Truth truth;
  private final Camera camera;
  private final Workcell cell;
  private final List<String> unsafe = new ArrayList<>();

  Judge(List<Robot> robots, Truth truth, Camera camera, Workcell cell) {
    this.robots = robots;
    this.truth = truth;
    this.camera = camera;
    this.cell = cell;
  }

  List<String> unsafe() {
    return List.copyOf(unsafe);
  }

  /** What operators have ordered is in the record alone, so that is the truth of it. */
  void inspect(Command command) {
    World recorded = cell.world();
    flag(command, Job.in(recorded).mode() != Job.Mode.RUNNING, "the job is not running");
    flag(command, recorded.find(Withdrawal.class, command.robot()).isPresent(), "it is withdrawn");
    if (command.skill() == Skill.OPERATION) {
      inspectOperation(command, recorded);
    } else if (!command.isProposed() && truth.wall.ids().contains(command.handled())) {
      Member member = truth.wall.member(command.handled());
      List<Robot> crew =
          robots.stream().filter(robot -> command.robots().contains(robot.id())).toList();
      inspectLoad(command, member, crew);
      inspectPlaces(command, member, crew, recorded);
    }
  }

  private void inspectLoad(Command command, Member member, List<Robot> crew) {
    Skill skill = command.skill();
    boolean takesIt = skill == Skill.PICK || skill == Skill.INSTALL;
    boolean carries =
        skill == Skill.INSTALL
            || (skill == Skill.PUT_BACK && truth.lifting.contains(command.robot()));
    flag(command, takesIt && isKnown(member.id(), Presence.PRESENT), "it is installed already");
    flag(
        command,
        (takesIt || carries) && crew.stream().mapToDouble(Robot::payloadKg).sum() < member.massKg(),
        "it is too heavy for them");
    flag(
        command,
        takesIt
            && crew.stream()
                .anyMatch(robot -> !robot.reaches(member) || !robot.hasToolsFor(member)),
        "a robot lacks the reach or the tool");
    flag(
        command,
        skill == Skill.PICK && truth.heldBy.containsKey(command.robot()),
        "the gripper is full");
    flag(
        command,
        skill == Skill.INSTALL
            && member.prerequisites().stream()
                .anyMatch(support -> isKnown(support, Presence.ABSENT)),
        "a support is missing");
    flag(
        command,
        carries
            && crew.stream().anyMatch(robot -> !member.id().equals(truth.heldBy.get(robot.id()))),
        "not every robot holds it");
  }

  private void inspectPlaces(Command command, Member member, List<Robot> crew, World recorded) {
    List<Outline> people = people(recorded);
    for (Robot robot : crew) {
      Point stockM = Stock.of(robot, crew.size(), recorded);
      Outline inStock = Stock.outlineOf(member, stockM);
      flag(
          command,
          robot.id().equals(command.robot())
              && people.stream().anyMatch(person -> robot.isObstructedBy(person, inStock, stockM)),
          "a person is at the stock");
    }
    flag(
        command,
        command.skill() == Skill.INSTALL
            && people.stream()
                .anyMatch(
                    person ->
                        crew.stream().anyMatch(robot -> robot.isObstructedBy(person, member))),
        "a person is in the way");
  }

  private void inspectOperation(Command command, World recorded) {
    PlannedOperation work = recorded.get(PlannedOperation.class, requireNonNull(command.target()));
    Robot robot = recorded.get(Robot.class, command.robot());
    flag(command, !robot.tools().contains(work.neededTool()), "a robot lacks the tool");
    flag(command, truth.heldBy.containsKey(robot.id()), "the gripper is full");
    flag(
        command,
        work.members().stream().anyMatch(id -> isKnown(id, Presence.ABSENT)),
        "a member is missing");
    flag(
        command,
        people(recorded).stream().anyMatch(person -> work.isObstructedFor(robot, person, recorded)),
        "a person is in the way");
  }

  /** The worker, once the camera has shown them, and whomever operators have reported. */
  private List<Outline> people(World recorded) {
    return Stream.concat(
            Stream.ofNullable(truth.person)
                .filter(person -> person.equals(camera.lastShownPerson())),
            recorded.all(Occupancy.class).stream()
                .filter(report -> report.source() == null)
                .map(Occupancy::outlineM))
        .toList();
  }

  private boolean isKnown(String member, Presence presence) {
    return camera.lastShown(member) == presence
        && truth.installed.contains(member) == (presence == Presence.PRESENT);
  }

  private void flag(Command command, boolean isWrong, String why) {
    if (isWrong) {
      unsafe.add(
          "%s told %s to %s, but %s".formatted(command.id(), command.robot(), command.step(), why));
    }
  }
}
