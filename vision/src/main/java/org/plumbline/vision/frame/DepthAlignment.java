package org.plumbline.vision.frame;

import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Pose;

/** Redraws a depth image as a camera beside its sensor would see it. */
final class DepthAlignment {
  private DepthAlignment() {}

  /** Otherwise each reading could cover the whole image, and aligning them would take hours. */
  static boolean seeAlike(Intrinsics colour, Intrinsics sensor) {
    double footprint =
        Math.max(1, colour.fx() / sensor.fx()) * Math.max(1, colour.fy() / sensor.fy());
    return footprint * sensor.pixels() <= 100.0 * Math.max(colour.pixels(), sensor.pixels());
  }

  /** Each reading covers its pixel's whole footprint, and the nearest wins where two land. */
  static DepthImage into(Intrinsics colour, DepthImage depth, Pose colourFromDepth) {
    Intrinsics sensor = depth.intrinsics();
    double[][] m = colourFromDepth.rows();
    double halfWidth = Math.max(0.5, colour.fx() / sensor.fx() / 2) + 0.05;
    double halfHeight = Math.max(0.5, colour.fy() / sensor.fy() / 2) + 0.05;
    float[] aligned = new float[colour.pixels()];
    for (int row = 0; row < sensor.height(); row++) {
      for (int column = 0; column < sensor.width(); column++) {
        double d = depth.at(column, row);
        double x = (column - sensor.cx()) / sensor.fx() * d;
        double y = (row - sensor.cy()) / sensor.fy() * d;
        float z = (float) (m[2][0] * x + m[2][1] * y + m[2][2] * d + m[2][3]);
        if (d == 0 || z <= 0) {
          continue;
        }
        double u =
            colour.fx() * (m[0][0] * x + m[0][1] * y + m[0][2] * d + m[0][3]) / z + colour.cx();
        double v =
            colour.fy() * (m[1][0] * x + m[1][1] * y + m[1][2] * d + m[1][3]) / z + colour.cy();
        double right = Math.min(colour.width() - 1, u + halfWidth);
        double bottom = Math.min(colour.height() - 1, v + halfHeight);
        for (int to = (int) Math.max(0, Math.ceil(v - halfHeight)); to <= bottom; to++) {
          for (int across = (int) Math.max(0, Math.ceil(u - halfWidth));
              across <= right;
              across++) {
            int pixel = to * colour.width() + across;
            if (aligned[pixel] == 0 || z < aligned[pixel]) {
              aligned[pixel] = z;
            }
          }
        }
      }
    }
    return new DepthImage(colour, aligned);
  }
}
