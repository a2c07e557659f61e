package org.plumbline.vision.wall;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.vision.image.Images;
import org.plumbline.vision.shape.Hull;

/**
 * The primitive extraction of Chen and Deng (III-C2b): a morphological gradient, Canny's edges,
 * probabilistic Hough lines, and a rectangle for each line that bounds a strip of timber.
 */
final class Primitives {
  private static final double SHORTEST_M = 0.09;
  private static final double GAP_M = 0.04;
  private static final double WIDEST_M = 0.5;

  private final PlanImage plan;
  private final TimberMask mask;

  private Primitives(PlanImage plan, TimberMask mask) {
    this.plan = plan;
    this.mask = mask;
  }

  static List<Rectangle> of(PlanImage plan, TimberMask mask, Images images) {
    Primitives primitives = new Primitives(plan, mask);
    List<Rectangle> rectangles = new ArrayList<>();
    List<Prism> taken = new ArrayList<>();
    for (Rectangle line : primitives.lines(images)) {
      // Longer lines come first, so one that runs along a known rectangle is part of it.
      if (taken.stream().noneMatch(near -> covers(near, line.from()) && covers(near, line.to()))) {
        primitives
            .stripAlong(line)
            .ifPresent(
                strip -> {
                  rectangles.add(strip);
                  taken.add(
                      new Prism(Hull.around(strip.outline().corners(), 3 * plan.pixelM), 0, 0));
                });
      }
    }
    return rectangles;
  }

  private static boolean covers(Prism area, Point point) {
    return area.covers(point.x(), point.y());
  }

  /** As rectangles of no width, longest first. */
  private List<Rectangle> lines(Images images) {
    Mat gradient = images.blank();
    Mat square = images.keep(Imgproc.getStructuringElement(Imgproc.MORPH_RECT, new Size(2, 2)));
    Imgproc.morphologyEx(mask.image, gradient, Imgproc.MORPH_GRADIENT, square);
    Mat edges = images.blank();
    Imgproc.Canny(gradient, edges, 100, 200);
    Mat found = images.blank();
    double shortest = SHORTEST_M / plan.pixelM;
    Imgproc.HoughLinesP(
        edges, found, 1, Math.toRadians(2), (int) shortest, shortest, GAP_M / plan.pixelM);
    int[] ends = new int[4 * found.rows()];
    if (ends.length > 0) {
      found.get(0, 0, ends);
    }
    return IntStream.range(0, found.rows())
        .mapToObj(
            i ->
                new Rectangle(
                    plan.pointAt(ends[4 * i], ends[4 * i + 1]),
                    plan.pointAt(ends[4 * i + 2], ends[4 * i + 3]),
                    0,
                    null))
        .sorted(Comparator.comparingDouble(Rectangle::lengthM).reversed())
        .toList();
  }

  /** The run of parallel lines, beside this one, that are mostly timber. */
  private Optional<Rectangle> stripAlong(Rectangle line) {
    int inside = 0;
    double most = 0;
    for (int offset = -4; offset <= 4; offset++) {
      double share = timberShare(line, offset);
      inside = share > most ? offset : inside;
      most = Math.max(most, share);
    }
    if (most < 0.7) {
      return Optional.empty();
    }
    int right = edge(line, inside, -1);
    int left = edge(line, inside, 1);
    Rectangle middle = moved(line, (left + right) / 2.0);
    return Optional.of(
        new Rectangle(middle.from(), middle.to(), (left - right + 1) * plan.pixelM, null));
  }

  private int edge(Rectangle line, int inside, int step) {
    int offset = inside;
    while (Math.abs(offset) * plan.pixelM < WIDEST_M && timberShare(line, offset + step) >= 0.5) {
      offset += step;
    }
    return offset;
  }

  private double timberShare(Rectangle line, int offset) {
    Rectangle beside = moved(line, offset);
    int samples = 24;
    int timber = 0;
    for (int i = 0; i < samples; i++) {
      double share = (i + 0.5) / samples;
      int pixel =
          plan.pixelAt(
              beside.from().x() + share * (beside.to().x() - beside.from().x()),
              beside.from().y() + share * (beside.to().y() - beside.from().y()));
      timber += pixel >= 0 && mask.pixels[pixel] != 0 ? 1 : 0;
    }
    return (double) timber / samples;
  }

  /** To its left, by this many pixels. */
  private Rectangle moved(Rectangle line, double pixels) {
    double scale = pixels * plan.pixelM / line.lengthM();
    double x = (line.from().y() - line.to().y()) * scale;
    double y = (line.to().x() - line.from().x()) * scale;
    return new Rectangle(
        new Point(line.from().x() + x, line.from().y() + y),
        new Point(line.to().x() + x, line.to().y() + y),
        0,
        null);
  }
}
