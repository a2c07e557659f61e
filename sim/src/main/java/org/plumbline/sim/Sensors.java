package org.plumbline.sim;

import java.util.SplittableRandom;

/** The robots' force and torque sensors. */
record Sensors(double noise, SplittableRandom random) {
  /** The true value with log-normal noise, to one decimal. */
  double read(double value) {
    return Math.round(value * Math.exp(noise * random.nextGaussian()) * 10) / 10.0;
  }
}
