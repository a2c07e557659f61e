package org.plumbline.planning;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/** Finds the members that a team could never install, before anything moves. */
public final class Capability {
  private static final String ARM_REMEDY =
      "Move an arm, its rail or the stock; 'plumbline reach' says what is wrong.";

  private Capability() {}

  /** Whether each of a crew reaches the member, and arms that need each other can balance it. */
  static boolean reaches(List<Robot> crew, Member member) {
    for (Robot robot : crew) {
      if (!robot.reaches(member)
          || (robot.armModel() != null
              && needEachOther(crew, member)
              && !robot
                  .sharedLifts()
                  .contains(Robot.lift(member.id(), crew.stream().map(Robot::id).toList())))) {
        return false;
      }
    }
    return true;
  }

  private static boolean needEachOther(List<Robot> crew, Member member) {
    return crew.size() > 1 && crew.stream().allMatch(robot -> robot.payloadKg() < member.massKg());
  }

  /** Why all these robots together cannot install the member, with the remedy. */
  public static Optional<String> shortfall(Member member, Collection<Robot> team) {
    List<Robot> inReach = team.stream().filter(robot -> robot.reaches(member)).toList();
    if (inReach.isEmpty() && team.stream().anyMatch(robot -> robot.armModel() != null)) {
      return Optional.of(
          "no arm reaches " + member.id() + " at both the stock and the wall. " + ARM_REMEDY);
    }
    if (inReach.isEmpty()) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "no robot reaches %s, whose centre is at (%.2f, %.2f) m. Move a robot's base_m, or raise its reach_m.",
              member.id(),
              member.centerM().x(),
              member.centerM().y()));
    }
    List<Robot> fit = inReach.stream().filter(robot -> robot.hasToolsFor(member)).toList();
    if (fit.isEmpty()) {
      return Optional.of(
          "no robot that reaches "
              + member.id()
              + " has the tools "
              + member.tools()
              + ". Add them to a robot's tools.");
    }
    double payloadKg = fit.stream().mapToDouble(Robot::payloadKg).sum();
    if (payloadKg < member.massKg()) {
      String who =
          fit.size() == team.size()
              ? "the whole team lifts"
              : "the robots with the reach and tools for it lift";
      return Optional.of(
          String.format(
              Locale.ROOT,
              "%s weighs %.1f kg, and %s %.1f kg. Raise a payload_kg, or add a robot.",
              member.id(),
              member.massKg(),
              who,
              payloadKg));
    }
    if (!hasCrew(fit, member)) {
      return Optional.of(
          "no arms can share "
              + member.id()
              + " with each one's share within its payload. "
              + ARM_REMEDY);
    }
    return Optional.empty();
  }

  private static boolean hasCrew(List<Robot> fit, Member member) {
    return fit.stream()
                .filter(robot -> robot.armModel() == null)
                .mapToDouble(Robot::payloadKg)
                .sum()
            >= member.massKg()
        || fit.stream()
            .anyMatch(
                robot ->
                    robot.payloadKg() >= member.massKg()
                        || robot.sharedLifts().stream()
                            .anyMatch(lift -> lift.startsWith(Robot.lift(member.id(), List.of()))));
  }
}
