package org.plumbline.ontology.scene;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * How an entity's shape is turned within its upright box. One with no attitude stands upright.
 *
 * @param shapeTurnDeg roll, pitch and yaw, to which the box's own yaw is added
 */
@Describes(Entity.class)
public record Attitude(String id, Vector shapeTurnDeg) implements Fact {
  /** The attitude of a shape that has this turn in the cell, within a box of this yaw. */
  public static Attitude of(String entity, Pose cellFromShape, double boxYawDeg) {
    return new Attitude(entity, Pose.yawed(-boxYawDeg).compose(cellFromShape).turnDeg());
  }

  /** The entity's frame: at the centre of its box, and turned as its shape is. */
  public static Pose poseOf(Track track, World world) {
    return poseIn(
        track.box(),
        world.find(Attitude.class, track.id()).map(Attitude::shapeTurnDeg).orElse(null));
  }

  public static Pose poseIn(Box box, @Nullable Vector shapeTurnDeg) {
    Pose upright = Pose.yawed(box.yawDeg()).movedTo(box.centerM());
    return shapeTurnDeg == null ? upright : upright.compose(Pose.turned(shapeTurnDeg));
  }

  /** The angle between the shape's own up and the cell's. */
  public static double tiltDeg(Pose cellFromShape) {
    Vector up = cellFromShape.rotate(Vector.UP);
    return Math.toDegrees(Math.atan2(Math.hypot(up.x(), up.y()), up.z()));
  }
}
