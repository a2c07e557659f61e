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

  private static final float LEAP_SHARE = 0.015f;
  private static final int ONE = 1 << 16;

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
        if (along > 0 && !isBetweenSurfaces(metres, pixel, camera.width())) {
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

  /**
   * Marks one voxel in each layer that the ray crosses along its longest axis, up to but not the
   * given one. It is in fixed point and has no branch to mispredict.
   */
  private void walkTo(int endX, int endY, int endZ) {
    double runX = endX + 0.5 - eye.x();
    double runY = endY + 0.5 - eye.y();
    double runZ = endZ + 0.5 - eye.z();
    double layers = Math.max(Math.abs(runX), Math.max(Math.abs(runY), Math.abs(runZ)));
    int stepX = (int) (runX / layers * ONE);
    int stepY = (int) (runY / layers * ONE);
    int stepZ = (int) (runZ / layers * ONE);
    int x = endX * ONE + ONE / 2;
    int y = endY * ONE + ONE / 2;
    int z = endZ * ONE + ONE / 2;
    int width = side;
    byte[] @Nullable [] blocks = marks;
    for (int layer = (int) layers; layer > 0; layer--) {
      x -= stepX;
      y -= stepY;
      z -= stepZ;
      byte[] block = blocks[(x >> 20) + width * ((y >> 20) + width * (z >> 20))];
      if (block == null) {
        block = blockAt(x >> 16, y >> 16, z >> 16);
      }
      block[(x >> 16 & 15) | (y >> 12 & 0xF0) | (z >> 8 & 0xF00)] |= PASSED;
    }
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

  /** At an edge, a sensor blends the near and the far surface into readings where nothing is. */
  private static boolean isBetweenSurfaces(float[] metres, int pixel, int width) {
    return pixel >= width
        && pixel < metres.length - width
        && (isBetween(metres[pixel - 1], metres[pixel], metres[pixel + 1])
            || isBetween(metres[pixel - width], metres[pixel], metres[pixel + width]));
  }

  /** A hole may hide the surface on one side. A thin thing, nearer than both sides, is real. */
  private static boolean isBetween(float before, float own, float after) {
    float leap = LEAP_SHARE * own;
    if ((before - own) * (before - own) <= leap * leap
        || (after - own) * (after - own) <= leap * leap) {
      return false;
    }
    return (before == 0 || after == 0) ? before + after > 0 : (before < own) == (own < after);
  }
}
