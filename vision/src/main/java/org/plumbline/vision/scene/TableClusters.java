package org.plumbline.vision.scene;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.vision.frame.Region;
import org.plumbline.vision.shape.Hull;

/**
 * Finds objects with no segmenter: whatever stands on the table, split at leaps and valleys of
 * depth.
 */
final class TableClusters {
  private static final double LEAST_AREA_M2 = 4e-4;
  private static final int FEWEST_PIXELS = 40;
  private static final double TALLEST_M = 0.6;
  private static final int MOST_OBJECTS = 200;

  private TableClusters() {}

  static List<Region> of(RgbdFrame frame, SupportPlane table) {
    Pixels image = new Pixels(frame);
    Pose tableFromCamera = table.tableFromCamera();
    List<int[]> level =
        image.patches(withDepth(image).filter(pixel -> table.holds(image.point(pixel))));
    if (level.isEmpty()) {
      return List.of();
    }
    // Objects cut the table into pieces. Slivers are other things that its plane passes through.
    List<Point> onTable =
        level.stream()
            .filter(piece -> piece.length >= level.get(0).length / 10)
            .flatMapToInt(piece -> IntStream.range(0, piece.length / 16).map(i -> piece[16 * i]))
            .mapToObj(pixel -> tableFromCamera.apply(image.point(pixel)).plan())
            .toList();
    Prism top = new Prism(Hull.around(onTable, 0.03), 0, 0);
    IntStream raised =
        withDepth(image)
            .filter(
                pixel ->
                    table.heightOf(image.point(pixel))
                        > 1.25 * SupportPlane.thicknessAt(image.point(pixel)))
            .filter(pixel -> table.heightOf(image.point(pixel)) < TALLEST_M);
    return image.surfaces(raised).stream()
        .flatMap(surface -> Valleys.split(surface, image).stream())
        .filter(pixels -> pixels.length >= FEWEST_PIXELS && image.areaM2(pixels) >= LEAST_AREA_M2)
        .filter(
            pixels ->
                IntStream.of(pixels)
                        .mapToObj(pixel -> tableFromCamera.apply(image.point(pixel)))
                        .filter(point -> top.covers(point.x(), point.y()))
                        .count()
                    > pixels.length / 2)
        .limit(MOST_OBJECTS)
        .map(pixels -> new Region("object", 1, pixels))
        .toList();
  }

  private static IntStream withDepth(Pixels image) {
    return IntStream.range(0, image.frame().intrinsics().pixels()).filter(image::hasDepth);
  }
}
