package org.plumbline.bench;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.plumbline.cell.Cell;
import org.plumbline.cell.ControlLoop;
import org.plumbline.cell.TaskDesk;
import org.plumbline.cell.TaskSummary;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.twin.Twin;

/** One of the twin's example tasks on the simulator, up to its first placement. */
public record TwinTrial(String name, String folder, List<String> goals) {
  public static final TwinTrial BASKET =
      new TwinTrial("basket", "11-into-a-basket", List.of("Inside(banana, basket)"));
  public static final TwinTrial RAIL =
      new TwinTrial("rail", "12-narrow-support", List.of("On(mallet, rail)"));
  public static final TwinTrial UPSIDE_DOWN =
      new TwinTrial("upside-down", "13-cups", List.of("On(blue_cup, box)", "UpsideDown(blue_cup)"));
  public static final TwinTrial UPRIGHT =
      new TwinTrial("upright", "13-cups", List.of("On(red_cup, post)", "Upright(red_cup)"));
  static final List<TwinTrial> ALL = List.of(BASKET, RAIL, UPSIDE_DOWN, UPRIGHT);

  private static final double SHIFT_M = 0.03;

  public Cell cell() {
    return new TaskTrial.Example(folder, "").cell();
  }

  /** The cell with each loose thing shifted and turned at random, and with this way of choosing. */
  public static Cell varied(Cell cell, long seed, Twin.Choice choice) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<String> fixed =
        cell.givens().stream()
            .filter(fact -> fact instanceof Entity entity && entity.fixed())
            .map(Fact::id)
            .collect(Collectors.toSet());
    List<Fact> givens = new ArrayList<>();
    for (Fact fact : cell.givens()) {
      if (fact instanceof Track track && !fixed.contains(track.id())) {
        Vector shift =
            new Vector(
                random.nextDouble(-SHIFT_M, SHIFT_M), random.nextDouble(-SHIFT_M, SHIFT_M), 0);
        givens.add(
            track.movedTo(
                track.zone(),
                new Box(
                    track.positionM().plus(shift), track.sizeM(), random.nextDouble(-180, 180))));
      } else {
        givens.add(fact instanceof Twin ? new Twin(Twin.ID, choice) : fact);
      }
    }
    return new Cell(
        cell.wall(),
        cell.robots(),
        givens,
        cell.rules(),
        cell.strategy(),
        cell.simulation().withSeed(seed),
        cell.retention(),
        cell.equipment(),
        cell.grounds());
  }

  /**
   * How things stand when the robot has reported its first placement, or the task has ended with
   * none.
   */
  public TaskSummary untilPlaced(Cell cell, ControlLoop.Listener listener) {
    try (KnowledgeBase knowledge = KnowledgeBase.inMemory()) {
      ControlLoop loop = new ControlLoop(cell, knowledge, Instant.EPOCH, Double.POSITIVE_INFINITY);
      loop.listen(listener);
      TaskDesk desk =
          new TaskDesk(
              loop,
              () -> {
                throw new IllegalStateException("these tasks need no model");
              });
      try (desk) {
        loop.start();
        loop.runUntil(
            loop.submit(new Event.StartTask(cell.robots().get(0).id(), null, goals))::isDone);
        loop.runUntil(
            () -> RobotTask.running(knowledge.world()).isEmpty() || hasPlaced(knowledge.world()));
        return new TaskSummary(
            knowledge.world().all(RobotTask.class).iterator().next().id(),
            knowledge.world(),
            Tracker.tolerances(cell.rules()),
            loop.verdict());
      } finally {
        loop.disconnect();
      }
    }
  }

  private static boolean hasPlaced(World world) {
    return world.all(Command.class).stream()
        .anyMatch(command -> command.skill().places() && command.stage() == Command.Stage.ANSWERED);
  }
}
