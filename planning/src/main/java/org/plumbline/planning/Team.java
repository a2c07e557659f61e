package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.team.Robot;

/** The robots in service, and what each member of a wall means for them. */
final class Team {
  private final List<Robot> robots;
  private final Map<String, Integer> places = new HashMap<>();
  private final Map<Long, Crew> crews = new HashMap<>();
  private final Map<String, Work> work = new HashMap<>();
  private final Map<String, Double> criticalPaths;

  Team(List<Robot> robots, Wall wall, TaskGraph graph) {
    this.robots = robots;
    robots.forEach(robot -> places.put(robot.id(), places.size()));
    wall.members().forEach(member -> work.put(member.id(), new Work(member, this)));
    criticalPaths = graph.criticalPaths(member -> workOn(member).quickestS());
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
}
