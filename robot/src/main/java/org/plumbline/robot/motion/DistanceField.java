package org.plumbline.robot.motion;

import java.util.stream.IntStream;

/**
 * The exact Euclidean distance from each voxel to the nearest occupied one, by lower envelopes of
 * parabolas (Felzenszwalb and Huttenlocher, 2012), in whole numbers and O(voxels). Immutable.
 */
public final class DistanceField {
  private static final int NONE = Integer.MAX_VALUE;

  /** A shape is split until its pieces are this small, or small beside their distance. */
  private static final double FINEST_M = 0.004;

  private static final double FINEST_SHARE = 0.25;

  private final VoxelGrid grid;
  private final int[] squared;
  private final double voxelM;
  private final double halfDiagonal = Math.sqrt(3) / 2;

  private DistanceField(VoxelGrid grid) {
    this.grid = grid;
    this.squared = new int[grid.size()];
    this.voxelM = grid.voxelM();
  }

  /** The field of these voxels, which are in the order of the grid's index. */
  public static DistanceField of(VoxelGrid grid, boolean[] occupied) {
    DistanceField field = new DistanceField(grid);
    int slab = grid.countY() * grid.countZ();
    IntStream.range(0, grid.countX())
        .parallel()
        .forEach(
            x -> {
              for (int y = 0; y < grid.countY(); y++) {
                field.scanColumn(occupied, grid.index(x, y, 0));
              }
              field.envelopes(x * slab, grid.countZ(), grid.countY());
            });
    IntStream.range(0, grid.countY())
        .parallel()
        .forEach(y -> field.envelopes(y * grid.countZ(), slab, grid.countX()));
    return field;
  }

  public VoxelGrid grid() {
    return grid;
  }

  /** From a voxel's centre to the nearest occupied centre; infinite if there is none. */
  public double distanceM(int index) {
    return squared[index] == NONE ? Double.POSITIVE_INFINITY : Math.sqrt(squared[index]) * voxelM;
  }

  /** A lower bound on the distance from any point, in the grid or not, to any occupied cube. */
  double clearanceM(double x, double y, double z) {
    double alongX = (x - grid.minM().x()) / voxelM;
    double alongY = (y - grid.minM().y()) / voxelM;
    double alongZ = (z - grid.minM().z()) / voxelM;
    double inX = inside(alongX, grid.countX());
    double inY = inside(alongY, grid.countY());
    double inZ = inside(alongZ, grid.countZ());
    double offCenter =
        squaredLength(inX - (int) inX - 0.5, inY - (int) inY - 0.5, inZ - (int) inZ - 0.5);
    double within =
        Math.sqrt(squared[grid.index((int) inX, (int) inY, (int) inZ)])
            - Math.sqrt(offCenter)
            - halfDiagonal;
    double outside = squaredLength(alongX - inX, alongY - inY, alongZ - inZ);
    return voxelM
        * (outside == 0 ? within : Math.sqrt(outside + (within > 0 ? within * within : 0)));
  }

  /** As {@link Cluster#gapTo}. The field cannot tell how deep a hit is, so any hit is deep. */
  double gapTo(Placed body, double enough) {
    double gap =
        gapTo(
            body,
            body.center(0),
            body.center(1),
            body.center(2),
            body.half[0],
            body.half[1],
            body.half[2],
            Math.max(0, enough));
    return gap < 0 ? Double.NEGATIVE_INFINITY : Math.min(gap, enough);
  }

  /** Covers a piece of the body with one sphere, and halves the piece if that is too coarse. */
  private double gapTo(
      Placed body, double x, double y, double z, double a, double b, double c, double enough) {
    double atCenter = clearanceM(x, y, z) - body.radius;
    double spread = Math.sqrt(squaredLength(a, b, c));
    double whole = atCenter - spread;
    if (whole >= enough || atCenter < 0 || spread < FINEST_M || spread < FINEST_SHARE * atCenter) {
      return whole < enough ? whole : enough;
    }
    int longest = a >= b && a >= c ? 0 : b >= c ? 1 : 2;
    double shift = (longest == 0 ? a : longest == 1 ? b : c) / 2;
    double gap = enough;
    for (int side = -1; side <= 1; side += 2) {
      gap =
          gapTo(
              body,
              x + side * shift * body.frame[3 * longest],
              y + side * shift * body.frame[3 * longest + 1],
              z + side * shift * body.frame[3 * longest + 2],
              longest == 0 ? shift : a,
              longest == 1 ? shift : b,
              longest == 2 ? shift : c,
              gap);
      // Halving must never give a worse bound, or asking for more room could turn up a hit.
      if (gap <= whole || gap < 0) {
        return whole;
      }
    }
    return gap;
  }

  private static double inside(double along, int count) {
    return along < 0 ? 0 : along >= count ? Math.nextDown((double) count) : along;
  }

  private static double squaredLength(double x, double y, double z) {
    return x * x + y * y + z * z;
  }

  private void scanColumn(boolean[] occupied, int start) {
    int[] out = squared;
    int end = start + grid.countZ();
    int below = -1;
    for (int at = start; at <= end; at++) {
      if (at == end || occupied[at]) {
        for (int free = below < 0 ? start : below + 1; free < at; free++) {
          int steps =
              below >= 0 && (at == end || free - below < at - free) ? free - below : at - free;
          out[free] = below < 0 && at == end ? NONE : steps * steps;
        }
        below = at;
      }
    }
  }

  /** Transforms, at each height, the line of so many voxels that starts there with this stride. */
  private void envelopes(int first, int stride, int count) {
    int[] sites = new int[count];
    long[] heights = new long[count];
    for (int z = 0; z < grid.countZ(); z++) {
      envelope(squared, first + z, stride, sites, heights);
    }
  }

  /** The parabolas on the envelope are the lower convex hull of the points (i, f(i) + i²). */
  private static void envelope(int[] values, int start, int stride, int[] sites, long[] heights) {
    int count = sites.length;
    int top = -1;
    for (int i = 0, at = start; i < count; i++, at += stride) {
      if (values[at] != NONE) {
        long height = values[at] + (long) i * i;
        while (top > 0
            && (height - heights[top]) * (sites[top] - sites[top - 1])
                <= (heights[top] - heights[top - 1]) * (i - sites[top])) {
          top--;
        }
        top++;
        sites[top] = i;
        heights[top] = height;
      }
    }
    for (int i = 0, at = start, lowest = 0; i < count && top >= 0; i++, at += stride) {
      while (lowest < top
          && heights[lowest + 1] - heights[lowest]
              <= 2L * i * (sites[lowest + 1] - sites[lowest])) {
        lowest++;
      }
      values[at] = (int) (heights[lowest] + (long) i * (i - 2 * sites[lowest]));
    }
  }
}
