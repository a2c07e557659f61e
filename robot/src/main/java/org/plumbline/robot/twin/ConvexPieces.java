package org.plumbline.robot.twin;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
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
  /** A mesh that fills this much of its hull is taken as the hull. */
  private static final double CONVEX_SHARE = 0.93;

  private static final int MOST_PIECES = 16;
  private static final int MOST_CORNERS = 32;
  private static final int VOXELS = 100_000;

  /** By the identity of a mesh's corners. */
  private static final Map<PointCloud, List<List<Vector>>> KNOWN = new WeakHashMap<>();

  private ConvexPieces() {}

  /** Whether {@link #of} needs Bullet for it. */
  public static boolean isNeeded(ShapeModel model) {
    return model.convexShare() < CONVEX_SHARE;
  }

  /**
   * The corners of each piece. V-HACD's binding keeps its result in a static field, so calls take
   * turns.
   */
  public static synchronized List<List<Vector>> of(ShapeModel model) {
    return isNeeded(model)
        ? KNOWN.computeIfAbsent(model.corners(), ConvexPieces::cached)
        : List.of(model.hull());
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
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * hulls.stream().mapToInt(xyz -> xyz.length + 1).sum());
    FloatBuffer numbers = bytes.asFloatBuffer();
    hulls.forEach(xyz -> numbers.put(xyz.length).put(xyz));
    return bytes.array();
  }
}
