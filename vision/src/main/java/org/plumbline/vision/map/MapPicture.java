package org.plumbline.vision.map;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.image.Sketch;
import org.plumbline.vision.shape.Bounds;

/** Draws a map's occupied voxels from above and from two sides, with nearer ones lighter. */
public final class MapPicture {
  private static final int PANEL = 440;
  private static final int BORDER = 24;

  /** A view's axes in the map's frame. */
  private record Side(String name, Vector right, Vector up) {}

  private static final List<Side> SIDES =
      List.of(
          new Side("from above: x right, y up", new Vector(1, 0, 0), new Vector(0, 1, 0)),
          new Side("along +x: z up", new Vector(0, -1, 0), new Vector(0, 0, 1)),
          new Side("along +y: z up", new Vector(1, 0, 0), new Vector(0, 0, 1)));

  private MapPicture() {}

  /** A PNG file. */
  public static byte[] of(VoxelMap map) {
    PointCloud cloud = map.occupied();
    List<Vector> voxels =
        withoutStrays(IntStream.range(0, cloud.size()).mapToObj(cloud::point).toList());
    double spanM =
        SIDES.stream()
                .flatMap(side -> Stream.of(side.right(), side.up()))
                .map(axis -> extent(voxels, axis))
                .mapToDouble(extent -> Math.max(0, extent.getMax() - extent.getMin()))
                .max()
                .orElse(0)
            + map.voxelM();
    try (Sketch sketch = Sketch.blank(SIDES.size() * PANEL, PANEL)) {
      for (int i = 0; i < SIDES.size(); i++) {
        draw(
            voxels,
            SIDES.get(i),
            (i + 0.5) * PANEL,
            (PANEL - 2 * BORDER) / spanM,
            map.voxelM(),
            sketch);
      }
      sketch.caption(
          String.format(
              Locale.ROOT,
              "%d occupied voxels of %.0f mm, %d of them out of the picture. Each view is %.2f m wide. Nearer is lighter.",
              cloud.size(),
              1000 * map.voxelM(),
              cloud.size() - voxels.size(),
              spanM),
          Sketch.WHITE);
      return sketch.png();
    }
  }

  private static void draw(
      List<Vector> voxels, Side side, double middle, double scale, double voxelM, Sketch sketch) {
    Vector towards = side.right().cross(side.up());
    DoubleSummaryStatistics across = extent(voxels, side.right());
    DoubleSummaryStatistics upwards = extent(voxels, side.up());
    DoubleSummaryStatistics nearness = extent(voxels, towards);
    double half = voxelM * scale / 2;
    for (Vector voxel : voxels.stream().sorted(Comparator.comparingDouble(towards::dot)).toList()) {
      double x =
          middle + scale * (voxel.dot(side.right()) - (across.getMin() + across.getMax()) / 2);
      double y =
          PANEL / 2.0 - scale * (voxel.dot(side.up()) - (upwards.getMin() + upwards.getMax()) / 2);
      double near =
          (voxel.dot(towards) - nearness.getMin())
              / (nearness.getMax() - nearness.getMin() + voxelM);
      int colour =
          (int) (30 + 225 * near * near) << 16
              | (int) (50 + 200 * near) << 8
              | (int) (130 + 40 * near);
      sketch.fill(
          Outline.box(new Point(x - half, y - half), new Point(x + half, y + half)).corners(),
          colour);
    }
    sketch.heading(side.name(), middle);
  }

  private static DoubleSummaryStatistics extent(List<Vector> voxels, Vector axis) {
    return voxels.stream().mapToDouble(axis::dot).summaryStatistics();
  }

  /** A few reflections far off would otherwise shrink the rest to a speck. */
  private static List<Vector> withoutStrays(List<Vector> voxels) {
    if (voxels.isEmpty()) {
      return voxels;
    }
    Box most = Bounds.upright(voxels, 0.01);
    return voxels.stream()
        .filter(most.grownBy(0.05 * most.sizeM().length() + 1e-6)::contains)
        .toList();
  }
}
