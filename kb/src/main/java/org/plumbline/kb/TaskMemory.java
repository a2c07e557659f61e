package org.plumbline.kb;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;

/** The task DAG of an outside planner, and its pointer. */
public final class TaskMemory {
  private TaskMemory() {}

  public static void replace(List<Subtask> subtasks, Draft draft) {
    draft.world().all(Subtask.class).forEach(old -> draft.remove(Subtask.class, old.id()));
    subtasks.forEach(draft::put);
  }

  /**
   * Completes each subtask in turn whose goals hold, and points at the first whose goals do not.
   */
  public static void advance(Draft draft, Tolerances tolerances) {
    Scene scene = new Scene(draft.world(), tolerances);
    for (Optional<Subtask> next = next(draft.world());
        next.isPresent();
        next = next(draft.world())) {
      boolean isMet =
          next.get().goals().stream()
              .map(Relation::parse)
              .allMatch(goal -> scene.holds(goal) && isCertain(goal, draft.world()));
      draft.put(
          next.get().withProgress(isMet ? Subtask.Progress.COMPLETED : Subtask.Progress.EXECUTING));
      if (!isMet) {
        return;
      }
    }
  }

  /** The subtask that the pointer is on. */
  public static Optional<Subtask> current(World world) {
    return world.all(Subtask.class).stream()
        .filter(subtask -> subtask.progress() == Subtask.Progress.EXECUTING)
        .findFirst();
  }

  private static Optional<Subtask> next(World world) {
    Predicate<String> isDone =
        id -> world.get(Subtask.class, id).progress() == Subtask.Progress.COMPLETED;
    return world.all(Subtask.class).stream()
        .filter(subtask -> !isDone.test(subtask.id()) && subtask.after().stream().allMatch(isDone))
        .min(Comparator.comparingInt(Subtask::number));
  }

  private static boolean isCertain(Relation goal, World world) {
    return goal.args().stream()
        .flatMap(id -> world.find(Track.class, id).stream())
        .allMatch(track -> track.life() == Life.ACTIVE || track.heldBy() != null);
  }
}
