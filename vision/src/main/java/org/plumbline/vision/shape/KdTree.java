package org.plumbline.vision.shape;

import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.PointCloud;

/** Nearest neighbours among fixed points (Bentley, 1975), in flat arrays. O(log n) a query. */
final class KdTree {
  private static final int LEAF = 12;

  /** The points in the tree's order, and where each was in the given cloud. */
  private final float[] xyz;

  private final int[] original;

  /** A node's children are at twice its index, and one more. The root is 1. */
  private final byte[] axes;

  private final float[] splits;

  KdTree(PointCloud cloud) {
    xyz = cloud.xyz().clone();
    original = IntStream.range(0, cloud.size()).toArray();
    axes = new byte[4 * (cloud.size() / LEAF + 1)];
    splits = new float[axes.length];
    build(1, 0, cloud.size());
  }

  /** One thread's searches. */
  final class Search {
    private final float[] query = new float[3];
    private float bestSquared;
    private int best;

    /** The index of the nearest point within reach, or -1. */
    int nearest(float x, float y, float z, float reach) {
      query[0] = x;
      query[1] = y;
      query[2] = z;
      bestSquared = reach * reach;
      best = -1;
      visit(1, 0, original.length);
      return best < 0 ? -1 : original[best];
    }

    private void visit(int node, int from, int to) {
      if (to - from <= LEAF) {
        scan(from, to);
        return;
      }
      int middle = (from + to) >>> 1;
      float beyond = query[axes[node]] - splits[node];
      if (beyond < 0) {
        visit(2 * node, from, middle);
        if (beyond * beyond < bestSquared) {
          visit(2 * node + 1, middle, to);
        }
      } else {
        visit(2 * node + 1, middle, to);
        if (beyond * beyond < bestSquared) {
          visit(2 * node, from, middle);
        }
      }
    }

    private void scan(int from, int to) {
      float[] points = xyz;
      float x = query[0];
      float y = query[1];
      float z = query[2];
      for (int i = from; i < to; i++) {
        float dx = points[3 * i] - x;
        float dy = points[3 * i + 1] - y;
        float dz = points[3 * i + 2] - z;
        float squared = dx * dx + dy * dy + dz * dz;
        if (squared < bestSquared) {
          bestSquared = squared;
          best = i;
        }
      }
    }
  }

  private void build(int node, int from, int to) {
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      int axis = widestAxis(from, to);
      select(from, to - 1, middle, axis);
      axes[node] = (byte) axis;
      splits[node] = xyz[3 * middle + axis];
      build(2 * node, from, middle);
      build(2 * node + 1, middle, to);
    }
  }

  /** Judged on a few of the points. */
  private int widestAxis(int from, int to) {
    int widest = 0;
    float most = -1;
    for (int axis = 0; axis < 3; axis++) {
      float min = Float.MAX_VALUE;
      float max = -Float.MAX_VALUE;
      for (int i = from; i < to; i += 1 + (to - from) / 16) {
        float value = xyz[3 * i + axis];
        min = value < min ? value : min;
        max = value > max ? value : max;
      }
      widest = max - min > most ? axis : widest;
      most = Math.max(most, max - min);
    }
    return widest;
  }

  /** Hoare's selection: puts the point that belongs at {@code rank} there. */
  private void select(int first, int last, int rank, int axis) {
    while (first < last) {
      float pivot = xyz[3 * rank + axis];
      int low = first;
      int high = last;
      while (low <= high) {
        while (xyz[3 * low + axis] < pivot) {
          low++;
        }
        while (xyz[3 * high + axis] > pivot) {
          high--;
        }
        if (low <= high) {
          swap(low++, high--);
        }
      }
      first = high < rank ? low : first;
      last = rank < low ? high : last;
    }
  }

  private void swap(int a, int b) {
    for (int axis = 0; axis < 3; axis++) {
      float kept = xyz[3 * a + axis];
      xyz[3 * a + axis] = xyz[3 * b + axis];
      xyz[3 * b + axis] = kept;
    }
    int kept = original[a];
    original[a] = original[b];
    original[b] = kept;
  }
}
