package org.plumbline.vision.map;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Vector;

/**
 * The voxels that one frame's rays hit and pass through. Lengths are in voxels, and places are
 * counted from a corner beyond the camera's range, so that none is negative.
 */
final class Sweep {
  static final byte HIT = 1;
  private static final byte PASSED = 2;
  private static final byte OUT_OF_RANGE = 4;

  private final double range;
  private final int side;
  private final VoxelMap.Key corner;
  private final Vector eye;
  private final byte[] @Nullable [] marks;
  private int[] ends = new int[3 * 4096];
  private int endCount;

  Sweep(Vector camera, double range) {
    this.range = range;
    int half = (int) (range / 16) + 2;
    side = 2 * half + 1;
    corner =
        new VoxelMap.Key(
            (int) Math.floor(camera.x() / 16) - half,
            (int) Math.floor(camera.y() / 16) - half,
            (int) Math.floor(camera.z() / 16) - half);
    eye = camera.minus(new Vector(corner.x(), corner.y(), corner.z()).times(16));
    marks = new byte[side * side * side][];
  }

  /** {@code turn} has the rows of the camera's rotation. */
  void markEnds(DepthImage depth, double[][] turn, double voxelsPerM) {
    Intrinsics camera = depth.intrinsics();
    float[] metres = depth.metres();
    double stepX = turn[0][0] / camera.fx();
    double stepY = turn[1][0] / camera.fx();
    double stepZ = turn[2][0] / camera.fx();
    double eyeX = eye.x();
    double eyeY = eye.y();
    double eyeZ = eye.z();
    for (int row = 0, pixel = 0; row < camera.height(); row++) {
      Vector first = camera.pointAt(0, row, 1);
      double rayX = turn[0][0] * first.x() + turn[0][1] * first.y() + turn[0][2];
      double rayY = turn[1][0] * first.x() + turn[1][1] * first.y() + turn[1][2];
      double rayZ = turn[2][0] * first.x() + turn[2][1] * first.y() + turn[2][2];
      for (int column = 0; column < camera.width(); column++, pixel++) {
        double along = metres[pixel] * voxelsPerM;
        if (along > 0) {
          double x = (rayX + column * stepX) * along;
          double y = (rayY + column * stepY) * along;
          double z = (rayZ + column * stepZ) * along;
          double squared = x * x + y * y + z * z;
          if (squared <= range * range) {
            end((int) (eyeX + x), (int) (eyeY + y), (int) (eyeZ + z), HIT);
          } else {
            double cut = range / Math.sqrt(squared);
            end(
                (int) (eyeX + x * cut),
                (int) (eyeY + y * cut),
                (int) (eyeZ + z * cut),
                OUT_OF_RANGE);
          }
        }
      }
    }
  }

  void clearRays() {
    for (int i = 0; i < endCount; i += 3) {
      walkTo(ends[i], ends[i + 1], ends[i + 2]);
    }
  }

  void forEachBlock(BiConsumer<VoxelMap.Key, byte[]> action) {
    for (int i = 0; i < marks.length; i++) {
      byte[] block = marks[i];
      if (block != null) {
        action.accept(
            new VoxelMap.Key(
                corner.x() + i % side, corner.y() + i / side % side, corner.z() + i / side / side),
            block);
      }
    }
  }

  private void end(int x, int y, int z, byte mark) {
    byte[] block = blockAt(x, y, z);
    int voxel = VoxelMap.within(x, y, z);
    if (block[voxel] == 0) {
      if (endCount == ends.length) {
        ends = Arrays.copyOf(ends, 2 * endCount);
      }
      ends[endCount++] = x;
      ends[endCount++] = y;
      ends[endCount++] = z;
    }
    block[voxel] |= mark;
  }

  /** Marks each voxel from the camera's up to, but not, the given one. */
  private void walkTo(int endX, int endY, int endZ) {
    int x = (int) eye.x();
    int y = (int) eye.y();
    int z = (int) eye.z();
    int signX = endX > x ? 1 : -1;
    int signY = endY > y ? 1 : -1;
    int signZ = endZ > z ? 1 : -1;
    double strideX = 1 / Math.abs(endX + 0.5 - eye.x());
    double strideY = 1 / Math.abs(endY + 0.5 - eye.y());
    double strideZ = 1 / Math.abs(endZ + 0.5 - eye.z());
    double nextX = firstCrossing(eye.x(), endX, strideX);
    double nextY = firstCrossing(eye.y(), endY, strideY);
    double nextZ = firstCrossing(eye.z(), endZ, strideZ);
    for (int steps = Math.abs(endX - x) + Math.abs(endY - y) + Math.abs(endZ - z);
        steps > 0;
        steps--) {
      blockAt(x, y, z)[VoxelMap.within(x, y, z)] |= PASSED;
      if (nextX <= nextY && nextX <= nextZ) {
        x += signX;
        nextX += strideX;
      } else if (nextY <= nextZ) {
        y += signY;
        nextY += strideY;
      } else {
        z += signZ;
        nextZ += strideZ;
      }
    }
  }

  /** The share of the ray at which it first leaves its voxel along one axis. */
  private static double firstCrossing(double from, int end, double stride) {
    int start = (int) from;
    return end == start
        ? Double.POSITIVE_INFINITY
        : (end > start ? start + 1 - from : from - start) * stride;
  }

  private byte[] blockAt(int x, int y, int z) {
    int index = (x >> 4) + side * ((y >> 4) + side * (z >> 4));
    byte[] block = marks[index];
    if (block == null) {
      block = new byte[VoxelMap.BLOCK_VOXELS];
      marks[index] = block;
    }
    return block;
  }
}
