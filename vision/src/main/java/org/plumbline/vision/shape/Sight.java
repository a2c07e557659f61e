package org.plumbline.vision.shape;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/** A camera's cloud of one thing, without its stray points, and the line of sight to it. */
final class Sight {
  private static final int MOST_POINTS = 20_000;

  /** The grid on which stray points are found has this many cells to a typical radius. */
  private static final double CELLS_PER_RADIUS = 6;

  /** A point is a stray if the cells around it hold under this share of the usual number. */
  private static final double LEAST_COMPANY = 0.15;

  final PointCloud points;
  final Pose viewFromCloud;
  final double distance;

  /** How far the farthest point lies from the line of sight. */
  final double reach;

  Sight(PointCloud cloud) {
    List<Vector> kept = withoutStrays(cloud);
    Vector centre = kept.stream().reduce(Vector::plus).orElseThrow().times(1.0 / kept.size());
    points = PointCloud.of(kept);
    viewFromCloud = Pose.turning(centre, Vector.UP);
    distance = centre.length();
    reach =
        kept.stream()
            .map(viewFromCloud::apply)
            .mapToDouble(at -> Math.hypot(at.x(), at.y()))
            .max()
            .orElseThrow();
  }

  /** An even sample, jittered so that it falls on no pattern of rows. */
  static PointCloud thinned(PointCloud cloud, int most) {
    if (cloud.size() <= most) {
      return cloud;
    }
    SplittableRandom random = new SplittableRandom(1);
    return PointCloud.of(
        IntStream.range(0, most)
            .mapToObj(i -> cloud.point((int) ((i + random.nextDouble()) * cloud.size() / most)))
            .toList());
  }

  /**
   * Points of the camera's frame as the camera sees them, in a picture with room around the cloud.
   */
  View picture(PointCloud others, Similarity cloudFromOthers, double room, int side) {
    Similarity viewFromOthers = new Similarity(viewFromCloud, 1).compose(cloudFromOthers);
    return new View(others, viewFromOthers, room * reach, distance, side);
  }

  View picture(double room, int side) {
    return picture(points, new Similarity(Pose.IDENTITY, 1), room, side);
  }

  static List<Vector> withoutStrays(PointCloud cloud) {
    List<Vector> points = thinned(cloud, MOST_POINTS).stream().toList();
    Vector middle =
        new Vector(median(points, Vector::x), median(points, Vector::y), median(points, Vector::z));
    double cell = median(points, middle::distanceTo) / CELLS_PER_RADIUS;
    ToLongFunction<Vector> key =
        point -> {
          Vector at = point.minus(middle).times(1 / cell);
          return key(Math.round(at.x()), Math.round(at.y()), Math.round(at.z()));
        };
    Map<Long, Integer> counts = new HashMap<>();
    points.forEach(point -> counts.merge(key.applyAsLong(point), 1, Integer::sum));
    Map<Long, Integer> company = new HashMap<>();
    for (long at : counts.keySet()) {
      for (int near = 0; near < 27; near++) {
        long beside = at + key(near % 3 - 1, near / 3 % 3 - 1, near / 9 - 1);
        company.merge(at, counts.getOrDefault(beside, 0), Integer::sum);
      }
    }
    ToDoubleFunction<Vector> companyOf = point -> company.getOrDefault(key.applyAsLong(point), 0);
    double least = LEAST_COMPANY * median(points, companyOf);
    return points.stream().filter(point -> companyOf.applyAsDouble(point) >= least).toList();
  }

  private static long key(long x, long y, long z) {
    return (x * 1_000_003 + y) * 1_000_003 + z;
  }

  private static double median(List<Vector> points, ToDoubleFunction<Vector> measure) {
    return points.stream().mapToDouble(measure).sorted().toArray()[points.size() / 2];
  }
}
