package org.plumbline.cell.internal.task;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.planning.Goals;
import org.plumbline.robot.Verdict;

/** How a task went, by the record and, in a simulated cell, by the truth. */
public record TaskResult(String id, World world, Tolerances tolerances, Optional<Verdict> verdict) {
  /** An entity this near to a real thing of its label is that thing. */
  private static final double SAME_PLACE_M = 0.03;

  public RobotTask task() {
    return world.get(RobotTask.class, id);
  }

  public boolean complete() {
    return task().taskState() == RobotTask.State.COMPLETED;
  }

  public List<TaskStep> steps() {
    return TaskStep.of(id, world);
  }

  /** Whether the goals hold among the simulator's own things. */
  public boolean trulyComplete() {
    return verdict
        .map(
            truth ->
                !task().goals().isEmpty()
                    && Goals.atTheEnd(task()).stream()
                        .allMatch(goal -> isTrue(goal, truth.scene())))
        .orElse(false);
  }

  /** Why it is not complete. */
  public String reason() {
    return requireNonNullElse(
        task().reason(),
        ("The task is held up. " + String.join(" ", Progress.waitingFor(world))).strip());
  }

  private boolean isTrue(Relation goal, World truth) {
    if (goal.kind() == Relation.Kind.EXPLORED) {
      List<Track> real = truth.lookUp(Track.class, new Track.In(goal.first()));
      List<Track> believed = world.lookUp(Track.class, new Track.In(goal.first()));
      return real.size() == believed.size()
          && believed.stream()
              .map(track -> realName(track.id(), truth))
              .collect(Collectors.toSet())
              .containsAll(real.stream().map(Track::id).toList());
    }
    return new Scene(truth, tolerances)
        .holds(
            new Relation(
                goal.kind(), goal.args().stream().map(name -> realName(name, truth)).toList()));
  }

  /** A thing that the controller found by looking has a name of the controller's own making. */
  private String realName(String name, World truth) {
    Track believed = world.find(Track.class, name).orElse(null);
    if (believed == null || truth.find(Track.class, name).isPresent()) {
      return name;
    }
    return truth.lookUp(Entity.class, Entity.key(world.get(Entity.class, name).label())).stream()
        .map(entity -> truth.get(Track.class, entity.id()))
        .filter(real -> real.positionM().distanceTo(believed.positionM()) <= SAME_PLACE_M)
        .min(Comparator.comparingDouble(real -> real.positionM().distanceTo(believed.positionM())))
        .map(Track::id)
        .orElse(name);
  }
}
