package org.plumbline.vision.scene;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Parts things that touch. Most things are convex, so where two meet, depth has a valley. The
 * surface is cut along its valleys, and the large pieces then grow back over what was cut.
 */
final class Valleys {
  /** A valley is this deep between two readings that are this far to either side of it. */
  private static final double DEPTH_M = 0.004;

  private static final double HALF_WIDTH_M = 0.008;
  private static final double LEAST_PIECE_M2 = 15e-4;
  private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

  private Valleys() {}

  static List<int[]> split(int[] surface, Pixels image) {
    BitSet unclaimed = new BitSet();
    IntStream.of(surface).forEach(unclaimed::set);
    List<int[]> cores =
        image
            .surfaces(IntStream.of(surface).filter(pixel -> !isValley(pixel, unclaimed, image)))
            .stream()
            .filter(piece -> image.areaM2(piece) >= LEAST_PIECE_M2)
            .toList();
    return cores.size() < 2 ? List.of(surface) : grown(cores, unclaimed, image.width());
  }

  private static boolean isValley(int pixel, BitSet surface, Pixels image) {
    float[] depth = image.frame().depth().metres();
    int reach = (int) Math.max(2, HALF_WIDTH_M * image.frame().intrinsics().fx() / depth[pixel]);
    // A far sensor's noise would make valleys of its own.
    double deepM = DEPTH_M * Math.max(1, depth[pixel] * depth[pixel]);
    for (int[] direction : DIRECTIONS) {
      int step = reach * (direction[0] + direction[1] * image.width());
      if (pixel >= Math.abs(step)
          && surface.get(pixel - step)
          && surface.get(pixel + step)
          && depth[pixel] - (depth[pixel - step] + depth[pixel + step]) / 2 > deepM) {
        return true;
      }
    }
    return false;
  }

  private static List<int[]> grown(List<int[]> cores, BitSet unclaimed, int width) {
    List<IntStream.Builder> pieces =
        Stream.generate(IntStream::builder).limit(cores.size()).toList();
    Deque<int[]> front = new ArrayDeque<>();
    for (int piece = 0; piece < cores.size(); piece++) {
      for (int pixel : cores.get(piece)) {
        unclaimed.clear(pixel);
        front.add(new int[] {pixel, piece});
      }
    }
    while (!front.isEmpty()) {
      int[] claim = front.remove();
      pieces.get(claim[1]).add(claim[0]);
      for (int next : new int[] {claim[0] - 1, claim[0] + 1, claim[0] - width, claim[0] + width}) {
        if (next >= 0 && unclaimed.get(next)) {
          unclaimed.clear(next);
          front.add(new int[] {next, claim[1]});
        }
      }
    }
    return pieces.stream().map(piece -> piece.build().sorted().toArray()).toList();
  }
}
