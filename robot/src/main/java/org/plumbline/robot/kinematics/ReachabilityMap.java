package org.plumbline.robot.kinematics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.cache.DiskCache;

/**
 * Where an arm's tip can be, and pointing which ways (Li's Algorithm 1). It rules poses out
 * quickly, and IK must confirm the rest. Li's 1 cm voxels would stay nearly all empty, so the
 * voxels here are sized from the arm's reach, and each takes in its neighbours. The roll about the
 * tip's z is left to IK.
 */
public final class ReachabilityMap {
  private static final int SIDE = 32;
  private static final int SAMPLES = 1_000_000;

  /** One bit of a voxel's word each. */
  private static final List<Vector> DIRECTIONS =
      IntStream.range(0, Long.SIZE).mapToObj(index -> Vector.onSpiral(index, Long.SIZE)).toList();

  private static final double NEIGHBOURING_COSINE = Math.cos(Math.toRadians(35));

  private final Vector corner;
  private final double voxelM;
  private final long[] voxels = new long[SIDE * SIDE * SIDE];

  /** Reads the arm's map from the cache, or samples it in about a second. */
  public ReachabilityMap(Chain chain) {
    SplittableRandom random = new SplittableRandom(1);
    List<Pose> probes =
        Stream.generate(() -> chain.tipAt(chain.sample(random))).limit(2000).toList();
    Box reach = Box.around(probes.stream().map(Pose::positionM).toList(), 0);
    voxelM =
        1.2 * Math.max(reach.sizeM().x(), Math.max(reach.sizeM().y(), reach.sizeM().z())) / SIDE;
    corner = reach.centerM().minus(new Vector(1, 1, 1).times(voxelM * SIDE / 2));
    // Two arms that put their tips in the same places are the same arm.
    byte[] identity = (SIDE + " " + SAMPLES + probes.subList(0, 20)).getBytes(UTF_8);
    ByteBuffer.wrap(DiskCache.loadOrMake("reach", identity, () -> sampled(chain, random)))
        .asLongBuffer()
        .get(voxels);
  }

  public double voxelM() {
    return voxelM;
  }

  /** The volume of the voxels that the tip was sampled in. */
  public double volumeM3() {
    return LongStream.of(voxels).filter(directions -> directions != 0).count()
        * Math.pow(voxelM, 3);
  }

  /** The share of all directions in which the tip was sampled in the voxel of a place. */
  public double directionShareAt(Vector place) {
    int index = indexOf(place);
    return index < 0 ? 0 : Long.bitCount(voxels[index]) / (double) Long.SIZE;
  }

  /** False if no sample came near this pose. */
  public boolean mayReach(Pose tip) {
    Vector pointing = tip.rotate(Vector.UP);
    long wanted = 0;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      wanted |= DIRECTIONS.get(bit).dot(pointing) >= NEIGHBOURING_COSINE ? 1L << bit : 0;
    }
    for (int near = 0; near < 27; near++) {
      int layer = near / 9;
      int index =
          indexOf(
              tip.positionM()
                  .plus(new Vector(near % 3 - 1, near / 3 % 3 - 1, layer - 1).times(voxelM)));
      if (index >= 0 && (voxels[index] & wanted) != 0) {
        return true;
      }
    }
    return false;
  }

  private byte[] sampled(Chain chain, SplittableRandom random) {
    long[] found = new long[voxels.length];
    for (int i = 0; i < SAMPLES; i++) {
      Pose tip = chain.tipAt(chain.sample(random));
      int index = indexOf(tip.positionM());
      if (index >= 0) {
        found[index] |= 1L << nearestDirection(tip.rotate(Vector.UP));
      }
    }
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * found.length);
    bytes.asLongBuffer().put(found);
    return bytes.array();
  }

  private static int nearestDirection(Vector pointing) {
    int nearest = 0;
    double most = -1;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      double cosine = DIRECTIONS.get(bit).dot(pointing);
      if (cosine > most) {
        most = cosine;
        nearest = bit;
      }
    }
    return nearest;
  }

  private int indexOf(Vector place) {
    Vector at = place.minus(corner).times(1 / voxelM);
    boolean isInside =
        Math.min(at.x(), Math.min(at.y(), at.z())) >= 0
            && Math.max(at.x(), Math.max(at.y(), at.z())) < SIDE;
    return isInside ? (((int) at.z()) * SIDE + (int) at.y()) * SIDE + (int) at.x() : -1;
  }
}
