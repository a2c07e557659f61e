package org.plumbline.planning;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/**
 * One robot or a coalition.
 *
 * @param mask one bit for each robot, at its place in the team
 */
record Crew(long mask, List<Robot> robots, double payloadKg) {
  Crew(long mask, List<Robot> robots) {
    this(mask, robots, robots.stream().mapToDouble(Robot::payloadKg).sum());
  }

  boolean canLift(Member member) {
    return payloadKg >= member.massKg();
  }

  boolean reaches(Member member) {
    return Capability.reaches(robots, member);
  }

  boolean hasToolsFor(Member member) {
    return robots.stream().allMatch(robot -> robot.hasToolsFor(member));
  }

  boolean canInstall(Member member) {
    return canLift(member) && reaches(member) && hasToolsFor(member);
  }

  List<String> ids() {
    return Names.sorted(robots.stream().map(Robot::id).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Crew crew && crew.mask == mask;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(mask);
  }
}
