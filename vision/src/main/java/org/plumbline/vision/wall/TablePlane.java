package org.plumbline.vision.wall;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.shape.LeastSquares;

/**
 * The table as a frame shows it, in the wall's frame. A perfect calibration would make it z = 0.
 *
 * @param noiseM the standard deviation of the readings about it
 */
record TablePlane(double slopeX, double slopeY, double atOriginM, double noiseM) {
  static final TablePlane LEVEL = new TablePlane(0, 0, 0, 0);

  private static final int SAMPLES = 2000;
  private static final int FEWEST_READINGS = 50;
  private static final double LEAST_NOISE_M = 0.002;
  private static final double SIGMA_PER_MEDIAN = 1.4826;

  /**
   * Fits it under the wall by least median of squares and then least squares, so members and people
   * may cover nearly half.
   */
  static TablePlane under(Point wallSizeM, Shot shot) {
    HeightView view = new HeightView(shot.frame(), shot.cellFromCamera(), LEVEL);
    List<Point> inView =
        spreadOver(new Point(0, 0), wallSizeM)
            .filter(at -> view.pixelOf(at.x(), at.y(), 0) >= 0)
            .toList();
    if (inView.isEmpty() || view.eye.z() <= 0) {
      throw BadInput.in(
          shot.cameraFile(),
          "by its wall_from_camera, the camera does not look down on the wall. Check that the matrix"
              + " is in metres and is not the inverse, or find it with 'plumbline calibrate'.");
    }
    // The camera may see only a small part of a long wall, so the samples are spread again over
    // that.
    Outline seen = new Outline(inView);
    List<Vector> points =
        spreadOver(seen.min(), seen.max())
            .mapToInt(at -> view.pixelOf(at.x(), at.y(), 0))
            .filter(pixel -> !Float.isNaN(view.heightAt(pixel)))
            .mapToObj(view::pointAt)
            .toList();
    if (points.size() < FEWEST_READINGS) {
      throw BadInput.in(
          shot.name(),
          "the frame has almost no depth over the wall. Check the sensor's range, and for sunlight or a covered lens.");
    }
    requireUnit(points, view.eye.z(), shot);
    TablePlane plane = leastMedian(points);
    for (int round = 0; round < 3; round++) {
      TablePlane last = plane;
      plane =
          through(points.stream().filter(p -> last.distanceTo(p) <= 2.5 * last.noiseM).toList())
              .withNoiseOf(points, 1);
    }
    return plane;
  }

  /** An irrational step keeps the samples from lining up with evenly spaced studs. */
  private static Stream<Point> spreadOver(Point min, Point max) {
    return IntStream.range(0, SAMPLES)
        .mapToObj(
            i ->
                new Point(
                    min.x() + i * 0.6180339887 % 1 * (max.x() - min.x()),
                    min.y() + (i + 0.5) / SAMPLES * (max.y() - min.y())));
  }

  double heightAt(Point point) {
    return slopeX * point.x() + slopeY * point.y() + atOriginM;
  }

  double tiltDeg() {
    return Math.toDegrees(Math.atan(Math.hypot(slopeX, slopeY)));
  }

  /** The table is the farthest thing in view, so the far readings must be about as far as it is. */
  private static void requireUnit(List<Vector> points, double eyeM, Shot shot) {
    double[] falls = points.stream().mapToDouble(point -> eyeM - point.z()).sorted().toArray();
    double ratio = falls[falls.length * 4 / 5] / eyeM;
    if (ratio < 0.55 || ratio > 1.8) {
      throw BadInput.in(
          shot.cameraFile(),
          String.format(
              Locale.ROOT,
              "frame %s shows the table %.2f m below the camera, and wall_from_camera says %.2f m."
                  + " Unless the view is blocked, depth_unit_m is about %.2g times what it should"
                  + " be. Correct it.",
              shot.name(),
              ratio * eyeM,
              eyeM,
              ratio));
    }
  }

  private static TablePlane leastMedian(List<Vector> points) {
    SplittableRandom random = new SplittableRandom(1);
    int stride = 1 + points.size() / 200;
    TablePlane best = LEVEL.withNoiseOf(points, stride);
    for (int attempt = 0; attempt < 40; attempt++) {
      List<Vector> three = random.ints(3, 0, points.size()).mapToObj(points::get).toList();
      TablePlane plane = through(three).withNoiseOf(points, stride);
      best = plane.noiseM < best.noiseM ? plane : best;
    }
    return best;
  }

  private static TablePlane through(List<Vector> points) {
    LeastSquares fit = new LeastSquares(3);
    points.forEach(point -> fit.add(1, point.z(), point.x(), point.y(), 1));
    double[] plane = fit.solve(1e-9);
    return new TablePlane(plane[0], plane[1], plane[2], 0);
  }

  private TablePlane withNoiseOf(List<Vector> points, int stride) {
    double[] distances = new double[points.size() / stride];
    Arrays.setAll(distances, i -> distanceTo(points.get(i * stride)));
    Arrays.sort(distances);
    double noise = SIGMA_PER_MEDIAN * distances[distances.length / 2];
    return new TablePlane(slopeX, slopeY, atOriginM, Math.max(LEAST_NOISE_M, noise));
  }

  private double distanceTo(Vector point) {
    return Math.abs(point.z() - slopeX * point.x() - slopeY * point.y() - atOriginM);
  }
}
