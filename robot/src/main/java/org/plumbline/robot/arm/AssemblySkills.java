package org.plumbline.robot.arm;

import java.util.List;
import java.util.stream.Stream;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.robot.motion.Touch;

/** Scripts the four skills of an assembly. */
record AssemblySkills(Surroundings around, Script script) {
  /** Arms that hold one member must agree this well on where it is. */
  private static final double AGREEMENT_M = 0.01;

  /** The robots whose commands must be planned as one with this command. */
  static List<String> crewOf(Command command, Surroundings around) {
    if (!around.layout.wall.ids().contains(command.handled())) {
      return List.of(command.robot());
    }
    Member member = around.layout.wall.member(command.handled());
    return switch (command.skill()) {
      case INSTALL -> command.robots();
      case PUT_BACK ->
          isAtStock(member, command.robot(), around)
              ? List.of(command.robot())
              : command.robots().size() > 1
                  ? command.robots()
                  : around.crewHolding(member, command.robot());
      default -> List.of(command.robot());
    };
  }

  void write(Command command, List<String> crew) {
    if (!around.layout.wall.ids().contains(command.handled())) {
      throw new Halt(
          Stoppage.NOT_EQUIPPED,
          command.member() + " is not a member, so it has no place in the stock");
    }
    Member member = around.layout.wall.member(command.handled());
    switch (command.skill()) {
      case INSTALL -> {
        command.robots().forEach(robot -> around.gripFor(member, robot, command.robots()));
        setDown(member, crew, Layout.atWall(member));
      }
      case PUT_BACK -> putBack(member, command.robot(), crew);
      default -> fetch(command, member);
    }
  }

  private void fetch(Command command, Member member) {
    String robot = command.robot();
    List<String> crew = command.robots();
    Pose stock = around.layout.atStock(member, crew);
    Grip grip = around.gripFor(member, robot, crew);
    Touch touch = around.layout.touching(member);
    around.things.put(member.id(), Layout.boxOf(member, stock));
    script.add(Routine.Jaws.OPEN);
    List<double[]> approach =
        crew.size() == 1
            ? script.travel(
                robot,
                around.empty(robot),
                stock.compose(around.layout.memberFromTip(member, grip)),
                touch)
            : script.travel(
                robot, around.empty(robot), around.provenApproach(member, grip, crew), touch);
    if (command.skill() == Skill.PICK) {
      script.approach(robot, around.empty(robot), approach);
      script.add(Routine.Jaws.GRIP);
    }
  }

  private void putBack(Member member, String robot, List<String> crew) {
    if (isAtStock(member, robot, around)) {
      letGo(member, crew, poseInGrip(member, robot));
    } else {
      setDown(member, crew, around.layout.atStock(member, crew));
    }
  }

  private void setDown(Member member, List<String> crew, Pose place) {
    around.things.remove(member.id());
    String first = crew.get(0);
    if (crew.size() == 1) {
      Pose grip = place.compose(around.layout.memberFromTip(member, around.gripOn(member, first)));
      script.reach(first, around.loaded(first), grip, around.layout.touching(member));
    } else {
      Pose from = poseInGrip(member, first);
      if (crew.stream()
          .anyMatch(
              robot ->
                  poseInGrip(member, robot).positionM().distanceTo(from.positionM())
                      > AGREEMENT_M)) {
        throw new Halt(
            Stoppage.ROBOT_FAULT, "the arms' positions disagree on where " + member.id() + " is");
      }
      script.carry(crew, member, from, place);
    }
    letGo(member, crew, place);
  }

  private void letGo(Member member, List<String> crew, Pose place) {
    script.add(Routine.Jaws.LET_GO);
    around.things.put(member.id(), Layout.boxOf(member, place));
    script.goHome(crew, around::empty);
  }

  private Pose poseInGrip(Member member, String robot) {
    return around
        .tipOf(robot)
        .compose(around.layout.memberFromTip(member, around.gripOn(member, robot)).inverse());
  }

  /** Whether it has gripped the member and not yet lifted it. */
  private static boolean isAtStock(Member member, String robot, Surroundings around) {
    Vector tip = around.tipOf(robot).positionM();
    double heightM =
        member.depthM() / 2
            + around.layout.memberFromTip(member, new Grip(robot, 0, 0)).positionM().z();
    return tip.z() < heightM + AGREEMENT_M
        && Stream.of(List.of(robot), List.<String>of())
            .anyMatch(
                crew ->
                    Math.abs(around.layout.atStock(member, crew).positionM().y() - tip.y())
                        < AGREEMENT_M);
  }
}
