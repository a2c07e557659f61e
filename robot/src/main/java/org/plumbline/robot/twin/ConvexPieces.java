package org.plumbline.robot.twin;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.ConvexHull;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.twin.ShapeModel;
import org.plumbline.robot.cache.DiskCache;
import vhacd4.Vhacd4;
import vhacd4.Vhacd4Hull;
import vhacd4.Vhacd4Parameters;

/**
 * A mesh as a few convex solids, by V-HACD (Mamou, 2016). That takes seconds, so each result is
 * kept on disk.
 */
public final class ConvexPieces {

  private static final int MOST_PIECES = 16;
  private static final int MOST_CORNERS = 32;
  private static final int VOXELS = 100_000;

  /** Two pieces are joined if that adds less than this share of the whole volume. */
  private static final double MOST_GROWTH_SHARE = 0.02;

  /** By the identity of a mesh's corners. */
  private static final Map<PointCloud, List<List<Vector>>> KNOWN = new WeakHashMap<>();

  private ConvexPieces() {}

  /** Whether {@link #of} needs Bullet for it. */
  public static boolean isNeeded(ShapeModel model) {
    return model.convexParts().isEmpty();
  }

  /**
   * The corners of each piece. V-HACD's binding keeps its result in a static field, so calls take
   * turns.
   */
  public static synchronized List<List<Vector>> of(ShapeModel model) {
    return isNeeded(model)
        ? KNOWN.computeIfAbsent(model.corners(), ConvexPieces::cached)
        : model.convexParts();
  }

  private static List<List<Vector>> cached(PointCloud corners) {
    ByteBuffer source = ByteBuffer.allocate(Float.BYTES * (corners.xyz().length + 3));
    source
        .putInt(MOST_PIECES)
        .putInt(MOST_CORNERS)
        .putInt(VOXELS)
        .asFloatBuffer()
        .put(corners.xyz());
    FloatBuffer saved =
        ByteBuffer.wrap(DiskCache.loadOrMake("pieces", source.array(), () -> decomposed(corners)))
            .asFloatBuffer();
    List<List<Vector>> pieces = new ArrayList<>();
    while (saved.hasRemaining()) {
      float[] xyz = new float[(int) saved.get()];
      saved.get(xyz);
      pieces.add(new PointCloud(xyz).stream().toList());
    }
    return List.copyOf(pieces);
  }

  /** For each piece, how many numbers it has, and then those. */
  private static byte[] decomposed(PointCloud corners) {
    Bullet.problem()
        .ifPresent(
            problem -> {
              throw new IllegalStateException(problem);
            });
    Vhacd4Parameters parameters = new Vhacd4Parameters();
    parameters.setMaxHulls(MOST_PIECES);
    parameters.setMaxVerticesPerHull(MOST_CORNERS);
    parameters.setVoxelResolution(VOXELS);
    parameters.setMaxRecursion(6);
    parameters.setVolumePercentError(4);
    parameters.setAsync(false);
    List<float[]> hulls;
    try {
      hulls =
          Vhacd4.compute(corners.xyz(), IntStream.range(0, corners.size()).toArray(), parameters)
              .stream()
              .map(Vhacd4Hull::clonePositions)
              .toList();
    } finally {
      // The native side holds only the address of the parameters.
      Reference.reachabilityFence(parameters);
    }
    // Pieces stick out by up to half a voxel, which would leave a flat base rocking on bumps.
    ConvexHull whole = ConvexHull.of(corners).orElseThrow();
    List<float[]> pieces =
        merged(hulls).stream()
            .map(hull -> PointCloud.of(hull.corners()).map(whole::clamp).xyz())
            .toList();
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * pieces.stream().mapToInt(xyz -> xyz.length + 1).sum());
    FloatBuffer numbers = bytes.asFloatBuffer();
    pieces.forEach(xyz -> numbers.put(xyz.length).put(xyz));
    return bytes.array();
  }

  /**
   * V-HACD uses all the pieces that it may, and each costs time in every step. Those that are
   * convex together are joined.
   */
  private static List<ConvexHull> merged(List<float[]> corners) {
    List<ConvexHull> pieces =
        new ArrayList<>(
            corners.stream().flatMap(xyz -> ConvexHull.of(new PointCloud(xyz)).stream()).toList());
    double mostGrowth = MOST_GROWTH_SHARE * pieces.stream().mapToDouble(ConvexHull::volume).sum();
    for (int first = 0; first < pieces.size(); first++) {
      for (int second = first + 1; second < pieces.size(); second++) {
        List<ConvexHull> pair = List.of(pieces.get(first), pieces.get(second));
        Optional<ConvexHull> joined =
            ConvexHull.of(
                    PointCloud.of(
                        pair.stream().flatMap(piece -> piece.corners().stream()).toList()))
                .filter(
                    both ->
                        both.volume() <= pair.get(0).volume() + pair.get(1).volume() + mostGrowth);
        if (joined.isPresent()) {
          pieces.set(first, joined.get());
          pieces.remove(second);
          second = first;
        }
      }
    }
    return pieces;
  }
}
