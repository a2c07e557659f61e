package org.plumbline.ontology.twin;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.team.Robot;

/**
 * A way for a robot's parallel jaws to hold an entity, in the entity's frame ({@link
 * Attitude#poseOf}). The tool's z points the way that it approaches, and its jaws close along y.
 *
 * @param rank 1 for the best
 * @param gripM the point between the jaws
 * @param jawGapM how far apart the jaws are when they have closed on it
 * @param attempted a command has used it
 */
public record Grasp(
    String id,
    @Link(Robot.class) String robot,
    @Link(Entity.class) String entity,
    int rank,
    Vector gripM,
    Vector gripTurnDeg,
    double jawGapM,
    double quality,
    boolean attempted)
    implements Fact {

  /** The grasps that were last planned for a robot, the best first. */
  public static List<Grasp> of(String robot, World world) {
    return world.all(Grasp.class).stream()
        .filter(grasp -> grasp.robot.equals(robot))
        .sorted(Comparator.comparingInt(Grasp::rank))
        .toList();
  }

  /** The grasp by which a robot holds an entity: they are tried in order, so the last that was. */
  public static Optional<Grasp> holding(String robot, String entity, World world) {
    return of(robot, world).stream()
        .filter(grasp -> grasp.attempted && grasp.entity.equals(entity))
        .reduce((earlier, later) -> later);
  }

  /** The best grasp that has not been tried. */
  public static Optional<Grasp> next(String robot, String entity, World world) {
    return of(robot, world).stream()
        .filter(grasp -> !grasp.attempted && grasp.entity.equals(entity))
        .findFirst();
  }

  public Pose thingFromTool() {
    return Pose.turned(gripTurnDeg).movedTo(gripM);
  }

  public Grasp asAttempted() {
    return new Grasp(id, robot, entity, rank, gripM, gripTurnDeg, jawGapM, quality, true);
  }
}
