package org.plumbline.ontology.twin;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.team.Robot;

/**
 * An entity as it stood in the twin at a robot's latest rehearsal.
 *
 * @param positionM the centre of its box
 * @param turnedDeg the roll, pitch and yaw of its shape
 * @param model the mesh that stood for it, or null where its box did
 * @param scale what the mesh was multiplied by to fill the box
 */
public record TwinPose(
    String id,
    @Link(Robot.class) String robot,
    @Link(Entity.class) String entity,
    Vector positionM,
    Vector turnedDeg,
    @Nullable String model,
    double scale,
    String madeOf,
    double bodyMassKg,
    double friction)
    implements Fact {
  public static List<TwinPose> of(String robot, World world) {
    return world.all(TwinPose.class).stream().filter(pose -> pose.robot.equals(robot)).toList();
  }
}
