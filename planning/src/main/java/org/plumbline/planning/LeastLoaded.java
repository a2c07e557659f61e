package org.plumbline.planning;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.plumbline.ontology.team.Robot;

/** Chen and Deng's workload heuristic: each new member goes to the robots with the fewest. */
final class LeastLoaded {
  private LeastLoaded() {}

  static List<Task> solve(List<Task> tasks) {
    Map<Robot, Integer> load = new HashMap<>();
    Consumer<Task> count =
        task -> task.crew().robots().forEach(robot -> load.merge(robot, 1, Integer::sum));
    tasks.stream().filter(task -> task.pinned).forEach(count);
    for (Task task :
        tasks.stream()
            .filter(task -> !task.pinned)
            .sorted(Comparator.comparingInt(task -> task.member().number()))
            .toList()) {
      task.crew =
          task.crews.stream()
              .filter(task.work::suits)
              .min(
                  Comparator.comparing((Crew crew) -> (crew.mask() & task.obstructed) != 0)
                      .thenComparingInt(crew -> crew.robots().size())
                      .thenComparingInt(
                          crew ->
                              crew.robots().stream()
                                  .mapToInt(robot -> load.getOrDefault(robot, 0))
                                  .sum()))
              .orElseThrow();
      count.accept(task);
    }
    return tasks;
  }
}
