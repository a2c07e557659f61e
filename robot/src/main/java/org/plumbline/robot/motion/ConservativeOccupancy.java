package org.plumbline.robot.motion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.Frames;
import org.plumbline.robot.kinematics.RoundedBox;

/**
 * Where an arm must not go, from one depth view: UniManip's Eq. 8 to 10, in O(pixels + voxels). A
 * voxel is occupied if it holds a reading, lies behind one, or lies under an occupied voxel and no
 * ray passed through it. The rest of what is out of view counts as free.
 */
public final class ConservativeOccupancy {
  /** A voxel is held against the nearest reading in a square of this many pixels. */
  private static final int TILE = 4;

  /** Readings this close to the arm, or to what is left out, are taken to be of it. */
  private static final double OWN_M = 0.02;

  private final VoxelGrid grid;
  private final Intrinsics lens;
  private final double[] cameraFromCell = new double[Frames.SIZE];
  private final double[] cellFromCamera = new double[Frames.SIZE];
  private final boolean[] occupied;
  private final int tilesAcross;
  private final float[] nearest;

  private ConservativeOccupancy(VoxelGrid grid, Intrinsics lens, Pose camera) {
    this.grid = grid;
    this.lens = lens;
    Frames.write(camera, cellFromCamera, 0);
    Frames.write(camera.inverse(), cameraFromCell, 0);
    occupied = new boolean[grid.size()];
    tilesAcross = (lens.width() + TILE - 1) / TILE;
    nearest = new float[tilesAcross * ((lens.height() + TILE - 1) / TILE)];
  }

  /**
   * The occupied voxels, by the grid's index.
   *
   * @param leftOut the arm as it stood in the view, and the thing that it is to grasp. What they
   *     hide is treated as a hole in the image.
   */
  public static boolean[] of(
      DepthImage depth, Pose cellFromCamera, VoxelGrid grid, List<RoundedBox> leftOut) {
    ConservativeOccupancy map = new ConservativeOccupancy(grid, depth.intrinsics(), cellFromCamera);
    Cluster own = new Cluster(leftOut.stream().map(shape -> shape.grownBy(OWN_M)).toList());
    float[] row = new float[map.lens.width()];
    for (int v = 0; v < map.lens.height(); v++) {
      System.arraycopy(depth.metres(), v * row.length, row, 0, row.length);
      map.markReadings(row, v, own);
      map.noteNearest(row, v);
    }
    map.closeHoles();
    IntStream.range(0, grid.countX()).parallel().forEach(x -> map.completeSlab(x, own));
    return map.occupied;
  }

  /** Marks the voxel of each reading, and blanks the readings that are left out. */
  private void markReadings(float[] row, int v, Cluster own) {
    double[] m = cellFromCamera;
    double down = (v - lens.cy()) / lens.fy();
    double perColumn = 1 / lens.fx();
    for (int u = 0; u < row.length; u++) {
      double depth = row[u];
      if (depth > 0) {
        double right = (u - lens.cx()) * perColumn;
        double x = m[9] + depth * (m[0] * right + m[3] * down + m[6]);
        double y = m[10] + depth * (m[1] * right + m[4] * down + m[7]);
        double z = m[11] + depth * (m[2] * right + m[5] * down + m[8]);
        int voxel = grid.indexAround(x, y, z);
        if (own.contains(x, y, z)) {
          row[u] = 0;
        } else if (voxel >= 0) {
          occupied[voxel] = true;
        }
      }
    }
  }

  /**
   * Black and shiny things leave holes. A tile in one is as near as the nearer side of the hole,
   * across or down, whichever way is shorter. A hole that is open both ways stays unseen.
   */
  private void closeHoles() {
    float[] read = nearest.clone();
    int[] widths = new int[read.length];
    Arrays.fill(widths, Integer.MAX_VALUE);
    for (int first = 0; first < read.length; first += tilesAcross) {
      closeLine(read, widths, first, first + tilesAcross, 1);
    }
    for (int first = 0; first < tilesAcross; first++) {
      closeLine(read, widths, first, read.length, tilesAcross);
    }
  }

  private void closeLine(float[] read, int[] widths, int first, int end, int stride) {
    int last = -1;
    for (int at = first; at < end; at += stride) {
      if (read[at] > 0) {
        int width = (at - last) / stride;
        for (int hole = last + stride; last >= 0 && hole < at; hole += stride) {
          if (width < widths[hole]) {
            widths[hole] = width;
            nearest[hole] = Math.min(read[last], read[at]);
          }
        }
        last = at;
      }
    }
  }

  private void noteNearest(float[] row, int v) {
    int first = v / TILE * tilesAcross;
    for (int u = 0; u < row.length; u++) {
      int tile = first + u / TILE;
      if (row[u] > 0 && (nearest[tile] == 0 || row[u] < nearest[tile])) {
        nearest[tile] = row[u];
      }
    }
  }

  private void completeSlab(int x, Cluster own) {
    for (int y = 0; y < grid.countY(); y++) {
      completeColumn(x, y, own);
    }
  }

  private void completeColumn(int x, int y, Cluster own) {
    double[] m = cameraFromCell;
    Vector foot = grid.centerOf(x, y, 0);
    double rightAtZero = m[0] * foot.x() + m[3] * foot.y() + m[9];
    double downAtZero = m[1] * foot.x() + m[4] * foot.y() + m[10];
    double aheadAtZero = m[2] * foot.x() + m[5] * foot.y() + m[11];
    int column = grid.index(x, y, 0);
    boolean covered = false;
    for (int z = grid.countZ() - 1; z >= 0; z--) {
      double height = foot.z() + z * grid.voxelM();
      double ahead = aheadAtZero + m[8] * height;
      float seen =
          ahead <= 0
              ? 0
              : readingAt(
                  (rightAtZero + m[6] * height) / ahead, (downAtZero + m[7] * height) / ahead);
      boolean unseen = seen > 0 ? ahead >= seen : covered;
      covered = occupied[column + z] || (unseen && !own.contains(foot.x(), foot.y(), height));
      occupied[column + z] = covered;
    }
  }

  private float readingAt(double right, double down) {
    double u = right * lens.fx() + lens.cx() + 0.5;
    double v = down * lens.fy() + lens.cy() + 0.5;
    return u >= 0 && u < lens.width() && v >= 0 && v < lens.height()
        ? nearest[(int) v / TILE * tilesAcross + (int) u / TILE]
        : 0;
  }
}
