package org.plumbline.planning;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Assignment;

/**
 * The members that a forecast schedules, in working order: those under way, then those whose turn
 * the solver may move, then the rest by critical path.
 *
 * @param started how many are under way
 * @param movable how many come after those and have a {@link Turn}
 */
record Horizon(List<Work> work, int started, int movable) {
  /** Members past the frontier. Only their critical path stands for those beyond. */
  private static final int MOST_AHEAD = 100;

  private static final int MOST_MOVABLE = 40;

  /** The horizon for a frontier whose pinned tasks keep their crews. */
  static Horizon of(List<Task> tasks, Set<String> installed, Team team, Wall wall, World world) {
    Set<String> frontier =
        tasks.stream().map(task -> task.member().id()).collect(Collectors.toSet());
    List<String> started =
        tasks.stream()
            .filter(task -> task.pinned)
            .flatMap(task -> world.find(Assignment.class, task.member().id()).stream())
            .filter(Assignment::started)
            .sorted(Comparator.comparingInt(Assignment::startOrder))
            .map(Assignment::id)
            .toList();
    Comparator<String> mostUrgent =
        Comparator.comparingDouble((String id) -> 0 - team.workOn(id).priority)
            .thenComparingDouble(id -> -team.criticalPathS(id))
            .thenComparing(Comparator.naturalOrder());
    Stream<String> ahead =
        wall.ids().stream()
            .filter(id -> !installed.contains(id) && !frontier.contains(id))
            .sorted(mostUrgent)
            .limit(MOST_AHEAD);
    List<String> waiting =
        Stream.concat(frontier.stream().filter(id -> !started.contains(id)), ahead)
            .sorted(mostUrgent)
            .toList();
    // Moving a few turns among very many changes little, and would slow every solve.
    int movable = waiting.size() <= MOST_MOVABLE ? waiting.size() : 0;
    return new Horizon(
        Stream.concat(started.stream(), waiting.stream()).map(team::workOn).toList(),
        started.size(),
        movable);
  }

  List<Work> movableWork() {
    return work.subList(started, started + movable);
  }
}
