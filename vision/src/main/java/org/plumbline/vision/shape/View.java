package org.plumbline.vision.shape;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Vector;

/**
 * What shows of some points from one direction: the nearest of them in each cell of a square
 * picture. A mesh's samples and a camera's cloud both go through it, so the two can be compared.
 */
final class View {
  /** The side of a {@link #thumbnail}, in cells. */
  static final int THUMBNAIL = 20;

  /** A thumbnail reaches this many spreads from its middle. */
  private static final double THUMBNAIL_REACH = 2.2;

  /** For each cell, the index of the point that shows there, or -1. */
  final int[] shown;

  final float[] depths;

  private final float[] across;
  private final float[] down;
  private final Vector middle;
  private final double spread;

  /**
   * @param viewFromPoints to a frame that looks along z
   * @param reach how far the picture extends from the z axis, at the depth {@code eyeDistance}
   * @param eyeDistance how far the subject is from an eye at the origin; 0 for parallel rays
   */
  View(PointCloud points, Similarity viewFromPoints, double reach, double eyeDistance, int side) {
    shown = new int[side * side];
    depths = new float[side * side];
    across = new float[side * side];
    down = new float[side * side];
    Arrays.fill(shown, -1);
    Arrays.fill(depths, Float.POSITIVE_INFINITY);
    project(points.xyz(), viewFromPoints.rows(), side / (2 * reach), eyeDistance, side);
    int[] cells = cells().toArray();
    middle = new Vector(mean(cells, across), mean(cells, down), mean(cells, depths));
    double squares = 0;
    for (int cell : cells) {
      squares += Math.pow(across[cell] - middle.x(), 2) + Math.pow(down[cell] - middle.y(), 2);
    }
    spread = Math.sqrt(squares / Math.max(1, cells.length));
  }

  /** The mean of what shows, in the view's frame. */
  Vector middle() {
    return middle;
  }

  /** The outline's root mean square radius, which grows with the subject's scale. */
  double spread() {
    return spread;
  }

  /** The points that show, with their normals. */
  Surface visibleSideOf(Surface shape) {
    return new Surface(pick(shape.points()), pick(shape.normals()));
  }

  /** Its depths, turned about the middle and freed of place and size. An empty cell is NaN. */
  float[] thumbnail(double rollRad) {
    float[] sums = new float[THUMBNAIL * THUMBNAIL];
    int[] counts = new int[sums.length];
    double perUnit = THUMBNAIL / (2 * THUMBNAIL_REACH * spread);
    double cos = Math.cos(rollRad) * perUnit;
    double sin = Math.sin(rollRad) * perUnit;
    for (int cell = 0; cell < shown.length; cell++) {
      double x = across[cell] - middle.x();
      double y = down[cell] - middle.y();
      double column = cos * x - sin * y + THUMBNAIL / 2.0;
      double row = sin * x + cos * y + THUMBNAIL / 2.0;
      if (shown[cell] >= 0 && column >= 0 && column < THUMBNAIL && row >= 0 && row < THUMBNAIL) {
        int at = ((int) row) * THUMBNAIL + (int) column;
        sums[at] += (float) ((depths[cell] - middle.z()) / spread);
        counts[at]++;
      }
    }
    for (int at = 0; at < sums.length; at++) {
      sums[at] = counts[at] == 0 ? Float.NaN : sums[at] / counts[at];
    }
    return sums;
  }

  private IntStream cells() {
    return IntStream.range(0, shown.length).filter(cell -> shown[cell] >= 0);
  }

  private PointCloud pick(PointCloud all) {
    return PointCloud.of(cells().mapToObj(cell -> all.point(shown[cell])).toList());
  }

  private void project(
      float[] xyz, double[][] m, double cellsPerUnit, double eyeDistance, int side) {
    double[] right = m[0];
    double[] below = m[1];
    double[] ahead = m[2];
    for (int at = 0; at < xyz.length; at += 3) {
      double x = right[0] * xyz[at] + right[1] * xyz[at + 1] + right[2] * xyz[at + 2] + right[3];
      double y = below[0] * xyz[at] + below[1] * xyz[at + 1] + below[2] * xyz[at + 2] + below[3];
      double z = ahead[0] * xyz[at] + ahead[1] * xyz[at + 1] + ahead[2] * xyz[at + 2] + ahead[3];
      double zoom = eyeDistance == 0 ? cellsPerUnit : cellsPerUnit * eyeDistance / z;
      double column = x * zoom + side / 2.0;
      double row = y * zoom + side / 2.0;
      if (zoom > 0 && column >= 0 && column < side && row >= 0 && row < side) {
        int cell = ((int) row) * side + (int) column;
        if (z < depths[cell]) {
          depths[cell] = (float) z;
          across[cell] = (float) x;
          down[cell] = (float) y;
          shown[cell] = at / 3;
        }
      }
    }
  }

  private static double mean(int[] cells, float[] values) {
    double sum = 0;
    for (int cell : cells) {
      sum += values[cell];
    }
    return sum / Math.max(1, cells.length);
  }
}
