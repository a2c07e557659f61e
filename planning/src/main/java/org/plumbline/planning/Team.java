package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.plan.Obstruction;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Withdrawal;

/** The robots in service, and what each member of a wall means for them. */
final class Team {
  final Preferences preferences;
  private final List<Robot> robots;
  private final List<Handling> demands;
  private final Map<String, Integer> places = new HashMap<>();
  private final Map<Long, Crew> crews = new HashMap<>();
  private final Map<String, Work> work = new HashMap<>();
  private final Map<String, Double> criticalPaths;

  Team(List<Robot> robots, List<Handling> demands, Wall wall, TaskGraph graph) {
    this(robots, demands, Preferences.NONE, wall, graph);
  }

  Team(
      List<Robot> robots,
      List<Handling> demands,
      Preferences preferences,
      Wall wall,
      TaskGraph graph) {
    this.preferences = preferences;
    this.robots = robots;
    this.demands = demands;
    Map<String, Handling> byMember =
        demands.stream().collect(Collectors.toMap(Handling::id, each -> each));
    robots.forEach(robot -> places.put(robot.id(), places.size()));
    wall.members()
        .forEach(
            member ->
                work.put(
                    member.id(),
                    new Work(
                        member,
                        preferences.added(
                            byMember.getOrDefault(member.id(), Handling.free(member.id()))),
                        this)));
    criticalPaths = graph.criticalPaths(member -> workOn(member).quickestS());
  }

  static Team inService(World world, Wall wall, TaskGraph graph) {
    return new Team(
        robotsInService(world), HandOvers.demands(world), Preferences.in(world), wall, graph);
  }

  /** Whether this world has the same robots in service, under the same demands. */
  boolean isCurrent(World world) {
    return robots.equals(robotsInService(world))
        && demands.equals(HandOvers.demands(world))
        && preferences.equals(Preferences.in(world));
  }

  /** The mask of the robots that these are in the way of. */
  long obstructed(List<Obstruction> obstructions) {
    return obstructions.stream()
        .mapToLong(obstruction -> mask(List.of(obstruction.robot())))
        .reduce(0, (a, b) -> a | b);
  }

  List<Robot> robots() {
    return robots;
  }

  Work workOn(String member) {
    return requireNonNull(work.get(member), member);
  }

  double criticalPathS(String member) {
    return requireNonNull(criticalPaths.get(member), member);
  }

  /** The mask of these robots, or 0 when one of them is not in service. */
  long mask(List<String> ids) {
    long mask = 0;
    for (String id : ids) {
      Integer place = places.get(id);
      if (place == null) {
        return 0;
      }
      mask |= 1L << place;
    }
    return mask;
  }

  Crew crew(List<String> ids) {
    return crews.computeIfAbsent(
        mask(ids),
        mask -> new Crew(mask, robots.stream().filter(robot -> ids.contains(robot.id())).toList()));
  }

  static List<Robot> robotsInService(World world) {
    return world.all(Robot.class).stream()
        .filter(robot -> world.find(Withdrawal.class, robot.id()).isEmpty())
        .toList();
  }
}
