package org.plumbline.sim;

import java.util.SplittableRandom;
import org.plumbline.ontology.geometry.Intrinsics;

/**
 * What a stereo depth camera does to a true picture: it blurs edges, adds noise in patches, and
 * drops readings in blobs and in the shadow beside each near edge. Each frame reads the same random
 * fields from another place, which is far cheaper than drawing new ones.
 */
final class SensorNoise {
  private static final int FIELD = 1024;
  private static final int HOLE_PIXELS = 7;
  private static final float SHADOW_LEAP_M = 0.09f;
  private static final float COLOUR_NOISE = 5;

  private final Intrinsics camera;
  private final float noiseAtOneM;
  private final SplittableRandom random;
  private final float[] noise = new float[FIELD * FIELD];
  private final boolean[] holes = new boolean[FIELD * FIELD];

  SensorNoise(Intrinsics camera, double noiseAtOneM, double holeShare, SplittableRandom random) {
    this.camera = camera;
    this.noiseAtOneM = (float) noiseAtOneM;
    this.random = random;
    addPatches(4);
    addPatches(32);
    double squares = 0;
    for (float value : noise) {
      squares += value * value;
    }
    float scale = (float) Math.sqrt(noise.length / squares);
    for (int i = 0; i < noise.length; i++) {
      noise[i] *= scale;
    }
    for (int hole = 0; hole < holeShare * holes.length / (HOLE_PIXELS * HOLE_PIXELS); hole++) {
      int corner = random.nextInt(holes.length);
      for (int i = 0; i < HOLE_PIXELS * HOLE_PIXELS; i++) {
        holes[(corner + i / HOLE_PIXELS * FIELD + i % HOLE_PIXELS) % holes.length] = true;
      }
    }
  }

  float[] depth(float[] truth) {
    int width = camera.width();
    float[] read = new float[truth.length];
    int noiseAt = random.nextInt(noise.length);
    int holesAt = random.nextInt(holes.length);
    for (int row = 1; row < camera.height() - 1; row++) {
      for (int column = 1, pixel = row * width + 1; column < width - 1; column++, pixel++) {
        int inField = row * FIELD + column;
        float own = truth[pixel];
        boolean isLost =
            truth[pixel - width] == 0
                || own - truth[pixel + 1] > SHADOW_LEAP_M
                || holes[(holesAt + inField) & (FIELD * FIELD - 1)];
        if (!isLost) {
          float blurred =
              (own
                      + truth[pixel - 1]
                      + truth[pixel + 1]
                      + truth[pixel - width]
                      + truth[pixel + width])
                  * 0.2f;
          read[pixel] =
              blurred + noiseAtOneM * own * own * noise[(noiseAt + inField) & (FIELD * FIELD - 1)];
        }
      }
    }
    return read;
  }

  byte[] colour(byte[] truth) {
    byte[] seen = new byte[truth.length];
    int noiseAt = random.nextInt(noise.length);
    for (int row = 0, at = 0; row < camera.height(); row++) {
      for (int column = 0; column < camera.width(); column++) {
        int change =
            (int) (COLOUR_NOISE * noise[(noiseAt + row * FIELD + column) & (FIELD * FIELD - 1)]);
        for (int end = at + 3; at < end; at++) {
          int value = (truth[at] & 0xFF) + change;
          seen[at] = (byte) (value < 0 ? 0 : value > 255 ? 255 : value);
        }
      }
    }
    return seen;
  }

  /** Random values this many pixels apart, blended in between. */
  private void addPatches(int spacing) {
    int knots = FIELD / spacing;
    double[] values = random.doubles((long) knots * knots, -1, 1).toArray();
    for (int row = 0; row < FIELD; row++) {
      int above = row / spacing * knots;
      int below = (row / spacing + 1) % knots * knots;
      double down = (double) (row % spacing) / spacing;
      for (int knot = 0; knot < knots; knot++) {
        int next = (knot + 1) % knots;
        double left = values[above + knot] * (1 - down) + values[below + knot] * down;
        double right = values[above + next] * (1 - down) + values[below + next] * down;
        for (int i = 0; i < spacing; i++) {
          noise[row * FIELD + knot * spacing + i] += (float) (left + (right - left) * i / spacing);
        }
      }
    }
  }
}
