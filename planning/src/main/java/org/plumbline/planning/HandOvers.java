package org.plumbline.planning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.Impasse;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.team.Robot;

/**
 * Keeps a member from the robots that could not get to it, for as long as others can install it.
 */
final class HandOvers {
  private HandOvers() {}

  /** Takes the member from the robot, and says whether there was another crew to take it for. */
  static boolean tryWithout(String robot, String member, Draft draft) {
    World world = draft.world();
    List<String> out =
        new ArrayList<>(world.find(Impasse.class, member).map(Impasse::robots).orElse(List.of()));
    if (out.contains(robot)) {
      return false;
    }
    out.add(robot);
    Impasse impasse = new Impasse(member, out);
    boolean hasAnotherCrew = keepingTo(impasse, world).isPresent();
    if (hasAnotherCrew) {
      draft.put(impasse);
      draft.remove(Attempts.class, member);
    }
    return hasAnotherCrew;
  }

  /** What the rules demand of each member, with these robots forbidden as well. */
  static List<Handling> demands(World world) {
    Map<String, Handling> demands = new LinkedHashMap<>();
    world.all(Handling.class).forEach(each -> demands.put(each.id(), each));
    for (Impasse impasse : world.all(Impasse.class)) {
      keepingTo(impasse, world).ifPresent(each -> demands.put(each.id(), each));
    }
    return List.copyOf(demands.values());
  }

  /** Nothing, if no crew in service would be left. */
  private static Optional<Handling> keepingTo(Impasse impasse, World world) {
    Handling usual = Handling.of(impasse.id(), world);
    List<String> forbidden =
        Stream.concat(usual.forbidden().stream(), impasse.robots().stream()).distinct().toList();
    Member member = world.get(Member.class, impasse.id());
    List<Robot> others =
        Team.robotsInService(world).stream()
            .filter(robot -> !forbidden.contains(robot.id()))
            .filter(robot -> world.find(OnStandby.class, robot.id()).isEmpty())
            .filter(robot -> robot.reaches(member) && robot.hasToolsFor(member))
            .toList();
    return others.size() >= usual.leastRobots() && Capability.shortfall(member, others).isEmpty()
        ? Optional.of(
            new Handling(usual.id(), usual.leastRobots(), forbidden, usual.byHandBecause()))
        : Optional.empty();
  }
}
