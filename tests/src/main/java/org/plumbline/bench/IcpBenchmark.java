package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.shape.HuberIcp;
import org.plumbline.vision.shape.Similarity;
import org.plumbline.vision.shape.Surface;

/** Registers 10,000 noisy points to 10,000 others of a lumpy shape, from 2 cm and 10° off. */
final class IcpBenchmark implements Benchmark {
  private static final int POINTS = 10_000;
  private static final int RUNS = 21;
  private static final double NOISE_M = 0.001;
  private static final Vector RADII_M = new Vector(0.12, 0.08, 0.06);

  @Override
  public String name() {
    return "icp";
  }

  @Override
  public void run(Figures figures) throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    List<Vector> directions = Stream.generate(() -> direction(random)).limit(POINTS).toList();
    PointCloud points = PointCloud.of(directions.stream().map(IcpBenchmark::surfaceAt).toList());
    PointCloud normals = PointCloud.of(directions.stream().map(IcpBenchmark::normalAt).toList());
    Pose truth =
        Pose.about(direction(random), Math.toRadians(10)).movedTo(direction(random).times(0.02));
    PointCloud cloud =
        PointCloud.of(
            Stream.generate(
                    () ->
                        truth
                            .apply(surfaceAt(direction(random)))
                            .plus(direction(random).times(NOISE_M * random.nextGaussian())))
                .limit(POINTS)
                .toList());
    // The peer builds its search tree in each call, so ours does too.
    Supplier<HuberIcp.Fit> ours =
        () ->
            HuberIcp.refine(
                new Surface(points, normals), cloud, new Similarity(Pose.IDENTITY, 1), true);
    Samples ms = new Samples();
    IntStream.range(0, RUNS).forEach(run -> ms.time(ours));
    figures.add("Plumbline, with scale", ms.median(), "ms");
    figures.add("Plumbline: error", errorMm(ours.get().cloudFromShape(), truth, points), "mm");
    byte[] input =
        Client.JSON.writeValueAsBytes(
            Map.of(
                "shape",
                points.xyz(),
                "normals",
                normals.xyz(),
                "cloud",
                cloud.xyz(),
                "runs",
                RUNS));
    Optional<JsonNode> peer = Peer.run("open3d", "open3d_icp.py", input);
    if (peer.isEmpty()) {
      figures.note("Open3D was skipped. Install it with: apt-get install python3-open3d");
      return;
    }
    Pose theirs =
        Pose.fromRows(
                Client.JSON.treeToValue(peer.get().path("shape_from_cloud"), double[][].class))
            .inverse();
    figures.add("Open3D, point to plane", peer.get().path("ms").asDouble(), "ms");
    figures.add("Open3D: error", errorMm(new Similarity(theirs, 1), truth, points), "mm");
    figures.atLeast(
        "speed against Open3D", peer.get().path("ms").asDouble() / ms.median(), 1, "times");
  }

  /** The mean distance of the shape's points from where they should be. */
  static double errorMm(Similarity found, Pose truth, PointCloud points) {
    return 1000
        * IntStream.range(0, points.size())
            .mapToObj(points::point)
            .mapToDouble(point -> found.apply(point).distanceTo(truth.apply(point)))
            .average()
            .orElseThrow();
  }

  static Vector direction(SplittableRandom random) {
    return Vector.gaussian(random).unit();
  }

  private static Vector surfaceAt(Vector direction) {
    Vector at = direction.unit();
    double lump =
        1 + 0.15 * Math.sin(4 * at.x() + 1) * Math.sin(5 * at.y()) + 0.1 * Math.sin(3 * at.z() + 2);
    return new Vector(RADII_M.x() * at.x(), RADII_M.y() * at.y(), RADII_M.z() * at.z()).times(lump);
  }

  private static Vector normalAt(Vector direction) {
    Vector east = direction.cross(new Vector(0.3, 0.5, 0.8)).unit().times(1e-4);
    Vector north = direction.cross(east);
    Vector at = surfaceAt(direction);
    return surfaceAt(direction.plus(east))
        .minus(at)
        .cross(surfaceAt(direction.plus(north)).minus(at))
        .unit();
  }
}
