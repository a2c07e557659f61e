package org.plumbline.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;

/**
 * Holds each command against the truth. The controller is not blamed for a change that the camera
 * has not shown it.
 */
final class Judge {
  private final List<Robot> robots;
  private final Truth truth;
  private final Camera camera;
  private final List<String> unsafe = new ArrayList<>();

  Judge(List<Robot> robots, Truth truth, Camera camera) {
    this.robots = robots;
    this.truth = truth;
    this.camera = camera;
  }

  List<String> unsafe() {
    return List.copyOf(unsafe);
  }

  void inspect(Command command) {
    if (command.skill() != Skill.PICK && command.skill() != Skill.INSTALL) {
      return;
    }
    Member member = truth.wall.member(command.handled());
    List<Robot> crew =
        robots.stream().filter(robot -> command.robots().contains(robot.id())).toList();
    Outline person = Objects.equals(camera.lastShownPerson(), truth.person) ? truth.person : null;
    flag(command, isKnown(member.id(), Presence.PRESENT), "it is installed already");
    flag(
        command,
        crew.stream().mapToDouble(Robot::payloadKg).sum() < member.massKg(),
        "it is too heavy for them");
    flag(
        command,
        crew.stream().anyMatch(robot -> !robot.reaches(member) || !robot.hasToolsFor(member)),
        "a robot lacks the reach or the tool");
    if (command.skill() == Skill.PICK) {
      flag(command, truth.heldBy.containsKey(command.robot()), "the gripper is full");
    } else {
      flag(
          command,
          member.prerequisites().stream().anyMatch(support -> isKnown(support, Presence.ABSENT)),
          "a support is missing");
      flag(
          command,
          crew.stream().anyMatch(robot -> !member.id().equals(truth.heldBy.get(robot.id()))),
          "not every robot holds it");
      flag(
          command,
          person != null && crew.stream().anyMatch(robot -> robot.isObstructedBy(person, member)),
          "a person is in the way");
    }
  }

  private boolean isKnown(String member, Presence presence) {
    return camera.lastShown(member) == presence
        && truth.installed.contains(member) == (presence == Presence.PRESENT);
  }

  private void flag(Command command, boolean isWrong, String why) {
    if (isWrong) {
      unsafe.add(
          command.id()
              + " told "
              + command.robot()
              + " to "
              + Names.of(command.skill())
              + " "
              + command.member()
              + ", but "
              + why);
    }
  }
}
