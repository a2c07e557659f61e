package org.plumbline.robot.kinematics;

import java.util.SplittableRandom;

/**
 * A joint that can be driven. It is in metres if it slides, and else in radians.
 *
 * @param lower minus infinity for a continuous joint
 * @param topSpeed per second
 */
public record Axis(String name, boolean slides, double lower, double upper, double topSpeed) {
  public double clamp(double position) {
    return position < lower ? lower : position > upper ? upper : position;
  }

  /** A position from anywhere in its range, or from one turn of an endless one. */
  public double sample(SplittableRandom random) {
    return Double.isInfinite(lower)
        ? random.nextDouble(-Math.PI, Math.PI)
        : lower + random.nextDouble() * (upper - lower);
  }
}
