package org.plumbline.robot.motion;

import org.plumbline.ontology.geometry.Vector;

/** Cubes that fill an upright box. Their index runs fastest up z, then along y, then along x. */
public record VoxelGrid(Vector minM, double voxelM, int countX, int countY, int countZ) {
  public static final int MOST_VOXELS = 32_000_000;

  /**
   * The least grid that covers a box.
   *
   * @throws IllegalArgumentException if it would have no voxels, or more than {@link #MOST_VOXELS}
   */
  public static VoxelGrid covering(Vector minM, Vector maxM, double voxelM) {
    Vector size = maxM.minus(minM).times(1 / voxelM);
    double x = Math.ceil(size.x() - 1e-6);
    double y = Math.ceil(size.y() - 1e-6);
    double z = Math.ceil(size.z() - 1e-6);
    if (!(x >= 1 && y >= 1 && z >= 1 && x * y * z <= MOST_VOXELS)) {
      throw new IllegalArgumentException("a map has from 1 to " + MOST_VOXELS + " voxels");
    }
    return new VoxelGrid(minM, voxelM, (int) x, (int) y, (int) z);
  }

  public int size() {
    return countX * countY * countZ;
  }

  public int index(int x, int y, int z) {
    return (x * countY + y) * countZ + z;
  }

  public Vector centerOf(int x, int y, int z) {
    return minM.plus(new Vector(x + 0.5, y + 0.5, z + 0.5).times(voxelM));
  }

  /** The index of the voxel around a point, or -1 outside the grid. */
  public int indexAround(double x, double y, double z) {
    double alongX = (x - minM.x()) / voxelM;
    double alongY = (y - minM.y()) / voxelM;
    double alongZ = (z - minM.z()) / voxelM;
    boolean inside =
        alongX >= 0
            && alongX < countX
            && alongY >= 0
            && alongY < countY
            && alongZ >= 0
            && alongZ < countZ;
    return inside ? index((int) alongX, (int) alongY, (int) alongZ) : -1;
  }
}
