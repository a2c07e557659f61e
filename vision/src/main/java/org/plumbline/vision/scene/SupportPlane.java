package org.plumbline.vision.scene;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.shape.LeastSquares;

/**
 * The table in a frame, in the camera's frame.
 *
 * @param up its unit normal, towards the camera's side
 * @param cameraM the camera's height over it
 */
record SupportPlane(Vector up, double cameraM) {
  static final double THICKNESS_M = 0.008;

  private static final int SAMPLES = 3000;
  private static final int DRAWS = 300;
  private static final double LEVEL_COSINE = Math.cos(Math.toRadians(15));
  private static final double LEAST_SHARE = 0.08;
  private static final double LOWEST_TABLE_M = 0.4;

  /**
   * The largest level plane, by RANSAC (Fischler and Bolles, 1981), with near readings counting for
   * more. If another lies at a table's height over it, the first was the floor.
   */
  static Optional<SupportPlane> in(RgbdFrame frame) {
    int pixels = frame.intrinsics().pixels();
    Pixels image = new Pixels(frame);
    List<Vector> points =
        IntStream.range(0, SAMPLES)
            .map(i -> (int) (i * 0.6180339887 % 1 * pixels))
            .filter(image::hasDepth)
            .mapToObj(image::point)
            .toList();
    Optional<Vector> level =
        frame.cellFromCamera().map(pose -> pose.inverse().rotate(new Vector(0, 0, 1)));
    // With no pose, the camera is taken to be upright and to look level or down.
    Predicate<Vector> isLevel =
        up -> level.map(z -> up.dot(z) >= LEVEL_COSINE).orElse(up.y() < 0.35 && up.z() < 0.2);
    double least = LEAST_SHARE * points.stream().mapToDouble(SupportPlane::weight).sum();
    return largest(points, isLevel, least)
        .map(
            floor ->
                largest(
                        points.stream()
                            .filter(point -> floor.heightOf(point) > LOWEST_TABLE_M)
                            .toList(),
                        up -> up.dot(floor.up) >= LEVEL_COSINE,
                        least)
                    .orElse(floor));
  }

  private static Optional<SupportPlane> largest(
      List<Vector> points, Predicate<Vector> isLevel, double leastScore) {
    SplittableRandom random = new SplittableRandom(1);
    SupportPlane best = null;
    double bestScore = leastScore;
    for (int draw = 0; draw < DRAWS && points.size() >= 3; draw++) {
      List<Vector> three = neighbours(points, random);
      Vector normal = three.get(1).minus(three.get(0)).cross(three.get(2).minus(three.get(0)));
      // A point may be drawn twice, and every reading would lie in a plane with no normal.
      if (normal.length() == 0) {
        continue;
      }
      SupportPlane plane = facingTheCamera(normal, three.get(0));
      double score =
          isLevel.test(plane.up)
              ? points.stream().filter(plane::holds).mapToDouble(SupportPlane::weight).sum()
              : 0;
      if (score > bestScore) {
        best = plane;
        bestScore = score;
      }
    }
    return Optional.ofNullable(best).map(plane -> plane.refitted(points).refitted(points));
  }

  /** Three points drawn from all over would seldom be on one small table. */
  private static List<Vector> neighbours(List<Vector> points, SplittableRandom random) {
    Vector first = points.get(random.nextInt(points.size()));
    return Stream.concat(
            Stream.of(first),
            random
                .ints(24, 0, points.size())
                .mapToObj(points::get)
                .sorted(Comparator.comparingDouble(first::distanceTo))
                .limit(2))
        .toList();
  }

  double heightOf(Vector point) {
    return up.dot(point) + cameraM;
  }

  boolean holds(Vector point) {
    return Math.abs(heightOf(point)) <= thicknessAt(point);
  }

  /** A depth sensor's noise grows with the square of the distance. */
  static double thicknessAt(Vector point) {
    return Math.max(THICKNESS_M, 0.004 * point.z() * point.z());
  }

  /** A frame with its origin under the camera, z up from the table, and x to the camera's right. */
  Pose tableFromCamera() {
    Vector across = Math.abs(up.x()) < 0.9 ? new Vector(1, 0, 0) : new Vector(0, 1, 0);
    Vector x = across.minus(up.times(up.dot(across))).unit();
    Vector y = up.cross(x);
    return Pose.fromRows(
        new double[][] {
          {x.x(), x.y(), x.z(), 0}, {y.x(), y.y(), y.z(), 0}, {up.x(), up.y(), up.z(), cameraM}
        });
  }

  private SupportPlane refitted(List<Vector> points) {
    Pose tableFromCamera = tableFromCamera();
    LeastSquares squares = new LeastSquares(3);
    points.stream()
        .filter(this::holds)
        .map(tableFromCamera::apply)
        .forEach(point -> squares.add(1, point.z(), point.x(), point.y(), 1));
    double[] slope = squares.solve(1e-9);
    Pose back = tableFromCamera.inverse();
    return facingTheCamera(
        back.rotate(new Vector(-slope[0], -slope[1], 1)), back.apply(new Vector(0, 0, slope[2])));
  }

  private static SupportPlane facingTheCamera(Vector normal, Vector point) {
    Vector up = normal.times(normal.dot(point) > 0 ? -1 : 1).unit();
    return new SupportPlane(up, -up.dot(point));
  }

  private static double weight(Vector point) {
    return 1 / (point.z() * point.z());
  }
}
