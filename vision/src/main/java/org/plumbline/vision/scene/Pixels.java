package org.plumbline.vision.scene;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.image.Components;

/** A frame's pixels as points in the camera's frame. A pixel is row times width plus column. */
record Pixels(RgbdFrame frame) {
  /** Neighbours are looked for this far, to bridge the gaps that aligning depth leaves. */
  private static final int REACH = 2;

  boolean hasDepth(int pixel) {
    return frame.depth().metres()[pixel] > 0;
  }

  Vector point(int pixel) {
    int row = pixel / width();
    return frame.intrinsics().pointAt(pixel % width(), row, frame.depth().metres()[pixel]);
  }

  int width() {
    return frame.intrinsics().width();
  }

  /** Splits pixels that have depth into the surfaces that hang together, largest first. */
  List<int[]> surfaces(IntStream pixels) {
    float[] depth = frame.depth().metres();
    return parts(
        pixels, (from, to) -> Math.abs(depth[from] - depth[to]) <= 0.004 + 0.006 * depth[from]);
  }

  /** The same, whatever their depth: a table seen at a slant leaps from each row to the next. */
  List<int[]> patches(IntStream pixels) {
    return parts(pixels, (from, to) -> true);
  }

  private List<int[]> parts(IntStream pixels, Components.Joins joins) {
    BitSet unvisited = new BitSet();
    pixels.forEach(unvisited::set);
    List<int[]> surfaces = new ArrayList<>();
    while (!unvisited.isEmpty()) {
      surfaces.add(Components.take(unvisited, width(), REACH, joins).stream().toArray());
    }
    surfaces.sort(Comparator.comparingInt(surface -> -surface.length));
    return surfaces;
  }

  /** About how much surface, square to the camera, these pixels show. */
  double areaM2(int[] pixels) {
    float[] depth = frame.depth().metres();
    return IntStream.of(pixels).mapToDouble(pixel -> depth[pixel] * depth[pixel]).sum()
        / (frame.intrinsics().fx() * frame.intrinsics().fy());
  }
}
