package org.plumbline.vision.map;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * Occupancy in log-odds (VLM-DEWM's B.11), in blocks that exist only where a ray has been. As in
 * OctoMap's discretised insertion, the readings in one voxel share a ray, and a frame changes a
 * voxel once. Any thread may use it.
 */
public final class VoxelMap {
  /** What is known of a place. */
  public enum State {
    UNKNOWN,
    FREE,
    OCCUPIED
  }

  /** In units of 0.05: a hit is 0.85, a pass -0.4, and the paper's clamps are -2 and 3.5. */
  private static final int HIT = 17;

  private static final int PASS = -8;
  private static final int LEAST = -40;
  private static final int MOST = 70;

  static final int BLOCK_VOXELS = 16 * 16 * 16;

  /** Readings beyond this clear the space up to it, and mark nothing. */
  private static final double RANGE_M = 6;

  private static final int MOST_VOXELS_IN_RANGE = 600;

  /** A block's place, in blocks. */
  record Key(int x, int y, int z) {}

  private final double voxelM;
  private final Map<Key, byte[]> blocks;

  public VoxelMap(double voxelM) {
    this(voxelM, new LinkedHashMap<>());
  }

  VoxelMap(double voxelM, Map<Key, byte[]> blocks) {
    this.voxelM = voxelM;
    this.blocks = blocks;
  }

  public double voxelM() {
    return voxelM;
  }

  /** Takes in a frame. What lies in the boxes is tracked apart, and is kept out of the map. */
  public synchronized void insert(DepthImage depth, Pose mapFromCamera, List<Box> tracked) {
    Sweep sweep =
        new Sweep(
            mapFromCamera.positionM().times(1 / voxelM),
            Math.min(RANGE_M / voxelM, MOST_VOXELS_IN_RANGE));
    sweep.markEnds(depth, mapFromCamera.rows(), 1 / voxelM);
    sweep.clearRays();
    sweep.forEachBlock(this::update);
    tracked.forEach(this::forget);
  }

  private void update(Key key, byte[] marks) {
    byte[] odds = blocks.computeIfAbsent(key, absent -> new byte[BLOCK_VOXELS]);
    for (int i = 0; i < BLOCK_VOXELS; i++) {
      if (marks[i] != 0) {
        int sum = odds[i] + ((marks[i] & Sweep.HIT) != 0 ? HIT : PASS);
        // Zero stands for a voxel that was never seen.
        odds[i] = (byte) (sum < LEAST ? LEAST : sum > MOST ? MOST : sum == 0 ? -1 : sum);
      }
    }
  }

  /** The layer that a thing stands on is left, or each would cut a hole in its table. */
  private void forget(Box box) {
    Box grown = box.grownBy(voxelM);
    Vector reach = new Vector(grown.reachAlong(0), grown.reachAlong(90), 0);
    Vector min = grown.centerM().minus(reach);
    Vector max = grown.centerM().plus(reach);
    for (int x = index(min.x()); x <= index(max.x()); x++) {
      for (int y = index(min.y()); y <= index(max.y()); y++) {
        if (grown.covers(centre(x, y, 0), 0)) {
          for (int z = index(box.bottom() + voxelM / 4) + 1; z <= index(grown.top()); z++) {
            byte[] odds = blocks.get(new Key(x >> 4, y >> 4, z >> 4));
            if (odds != null && odds[within(x, y, z)] > 0) {
              odds[within(x, y, z)] = 0;
            }
          }
        }
      }
    }
  }

  public synchronized State at(Vector point) {
    int x = index(point.x());
    int y = index(point.y());
    int z = index(point.z());
    byte[] odds = blocks.get(new Key(x >> 4, y >> 4, z >> 4));
    int value = odds == null ? 0 : odds[within(x, y, z)];
    return value == 0 ? State.UNKNOWN : value > 0 ? State.OCCUPIED : State.FREE;
  }

  /** The centres of the occupied voxels. */
  public synchronized PointCloud occupied() {
    List<Vector> centres = new ArrayList<>();
    blocks.forEach(
        (key, odds) -> {
          for (int i = 0; i < BLOCK_VOXELS; i++) {
            if (odds[i] > 0) {
              centres.add(
                  centre(
                      16 * key.x() + (i & 15),
                      16 * key.y() + (i >> 4 & 15),
                      16 * key.z() + (i >> 8)));
            }
          }
        });
    return PointCloud.of(centres);
  }

  /** How many voxels are known to be free. */
  public synchronized long freeCount() {
    long count = 0;
    for (byte[] odds : blocks.values()) {
      for (byte value : odds) {
        count += value < 0 ? 1 : 0;
      }
    }
    return count;
  }

  synchronized Map<Key, byte[]> copyOfBlocks() {
    Map<Key, byte[]> copy = new LinkedHashMap<>();
    blocks.forEach((key, odds) -> copy.put(key, odds.clone()));
    return copy;
  }

  static int within(int x, int y, int z) {
    return (x & 15) | (y & 15) << 4 | (z & 15) << 8;
  }

  private int index(double metres) {
    return (int) Math.floor(metres / voxelM);
  }

  private Vector centre(int x, int y, int z) {
    return new Vector(x + 0.5, y + 0.5, z + 0.5).times(voxelM);
  }
}
