package org.plumbline.robot.kinematics;

import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * The points within a radius of a box. With no radius it is a box, and with no width a capsule.
 *
 * @param halfM half the box's size along each of its own axes
 */
public record RoundedBox(Pose pose, Vector halfM, double radiusM) {
  public static RoundedBox box(Pose pose, Vector sizeM) {
    return new RoundedBox(pose, sizeM.times(0.5), 0);
  }

  public static RoundedBox of(Box box) {
    return box(
        Pose.fromRollPitchYaw(box.centerM(), 0, 0, Math.toRadians(box.yawDeg())), box.sizeM());
  }

  public static RoundedBox capsule(Vector from, Vector to, double radiusM) {
    Vector along = to.minus(from);
    return new RoundedBox(
        Frames.withZAlong(along).movedTo(from.plus(along.times(0.5))),
        new Vector(0, 0, along.length() / 2),
        radiusM);
  }

  /** The same shape, told in an outer frame. */
  public RoundedBox in(Pose outerFromInner) {
    return new RoundedBox(outerFromInner.compose(pose), halfM, radiusM);
  }

  public RoundedBox grownBy(double marginM) {
    return new RoundedBox(pose, halfM, radiusM + marginM);
  }

  public boolean contains(Vector point) {
    Vector own = pose.inverse().apply(point);
    Vector beyond =
        new Vector(
            Math.max(0, Math.abs(own.x()) - halfM.x()),
            Math.max(0, Math.abs(own.y()) - halfM.y()),
            Math.max(0, Math.abs(own.z()) - halfM.z()));
    return beyond.length() <= radiusM;
  }

  /** No point of it is further than this from its frame's origin. */
  public double farthestM() {
    return pose.positionM().length() + halfM.length() + radiusM;
  }
}
