package org.plumbline.robot.twin;

import java.util.SplittableRandom;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/** How far a robot misses a pose: the standard deviation along each axis, and about each. */
public record PoseError(double sigmaM, double sigmaDeg) {
  /** The pose with a random error. */
  public Pose blur(Pose pose, SplittableRandom random) {
    Vector shift = Vector.gaussian(random).times(sigmaM);
    return Pose.turned(Vector.gaussian(random).times(sigmaDeg))
        .compose(pose)
        .movedTo(pose.positionM().plus(shift));
  }
}
