package org.plumbline.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;

/** One member as a job for one team: the crews to choose from, and each robot's times. */
final class Work {
  private static final int MOST_COALITIONS = 128;

  final Member member;
  final Handling handling;
  final double priority;
  private final Preferences preferences;

  /** Each robot alone, fit or not, then the coalitions that have no robot to spare. */
  final List<Crew> crews = new ArrayList<>();

  /** The masks of the crews that can install it. */
  final long[] capable;

  private final double[] fetchS;
  private final double[] installS;
  private final double quickestS;

  Work(Member member, Handling handling, Team team) {
    this.handling = handling;
    this.member = member;
    this.priority = team.preferences.priorities().getOrDefault(member.id(), 0.0);
    this.preferences = team.preferences;
    List<Robot> robots = team.robots();
    fetchS =
        robots.stream()
            .mapToDouble(
                robot ->
                    robot.secondsFor(Skill.MOVE, member)
                        + robot.secondsFor(Skill.PICK, member)
                        + preferences.extraS(robot.id(), member.id()))
            .toArray();
    installS =
        robots.stream().mapToDouble(robot -> robot.secondsFor(Skill.INSTALL, member)).toArray();
    robots.forEach(robot -> crews.add(team.crew(List.of(robot.id()))));
    List<Robot> helpers =
        robots.stream()
            .filter(
                robot ->
                    robot.reaches(member)
                        && robot.hasToolsFor(member)
                        && !handling.forbidden().contains(robot.id())
                        && (robot.payloadKg() < member.massKg() || handling.leastRobots() > 1))
            .sorted(Comparator.comparingDouble(Robot::payloadKg).reversed())
            .toList();
    addCoalitions(team, helpers, new ArrayList<>(), 0);
    capable = crews.stream().filter(this::allows).mapToLong(Crew::mask).toArray();
    quickestS = Arrays.stream(capable).mapToDouble(this::secondsFor).min().orElse(0);
  }

  /** When the crew is done, if each robot sets off at its own time. They lift together. */
  double finishS(long crew, double[] setOffS, double notBeforeS) {
    double lift = Double.NEGATIVE_INFINITY;
    double install = 0;
    for (long rest = crew; rest != 0; rest &= rest - 1) {
      int robot = Long.numberOfTrailingZeros(rest);
      lift = Math.max(lift, Math.max(setOffS[robot], notBeforeS) + fetchS[robot]);
      install = Math.max(install, installS[robot]);
    }
    return lift + install;
  }

  /** Whether the crew can install it. The list answers for all but a crew from an earlier team. */
  boolean suits(Crew crew) {
    for (long mask : capable) {
      if (mask == crew.mask()) {
        return true;
      }
    }
    return allows(crew);
  }

  /** The extra time that rules count for these robots on it. */
  double extraS(Crew crew) {
    return preferences.extraS().isEmpty()
        ? 0
        : crew.robots().stream()
            .mapToDouble(robot -> preferences.extraS(robot.id(), member.id()))
            .sum();
  }

  boolean hasEnoughRobots(Crew crew) {
    return crew.robots().size() >= handling.leastRobots();
  }

  boolean forbids(Crew crew) {
    return !handling.forbidden().isEmpty()
        && !Collections.disjoint(crew.ids(), handling.forbidden());
  }

  private boolean allows(Crew crew) {
    return handling.byHandBecause() == null
        && hasEnoughRobots(crew)
        && !forbids(crew)
        && crew.canInstall(member);
  }

  double secondsFor(long crew) {
    return finishS(crew, new double[fetchS.length], 0);
  }

  double quickestS() {
    return quickestS;
  }

  /** Helpers come strongest first, so the one that makes up the weight leaves none to spare. */
  private void addCoalitions(
      Team team, List<Robot> helpers, List<String> chosen, double payloadKg) {
    if (payloadKg >= member.massKg() && chosen.size() >= handling.leastRobots()) {
      crews.add(team.crew(chosen));
      return;
    }
    double spareKg = helpers.stream().mapToDouble(Robot::payloadKg).sum();
    for (int i = 0;
        i < helpers.size()
            && chosen.size() + helpers.size() - i >= handling.leastRobots()
            && payloadKg + spareKg >= member.massKg()
            && crews.size() < fetchS.length + MOST_COALITIONS;
        i++) {
      Robot helper = helpers.get(i);
      chosen.add(helper.id());
      addCoalitions(
          team, helpers.subList(i + 1, helpers.size()), chosen, payloadKg + helper.payloadKg());
      chosen.remove(chosen.size() - 1);
      spareKg -= helper.payloadKg();
    }
  }
}
