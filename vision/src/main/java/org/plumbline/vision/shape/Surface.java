package org.plumbline.vision.shape;

import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Vector;

/**
 * Points on a shape, each with its outward unit normal, indexed for search. Threads may share it.
 */
public final class Surface {
  private final PointCloud points;
  private final PointCloud normals;
  private final KdTree tree;
  private final Vector min;
  private final Vector max;

  public Surface(PointCloud points, PointCloud normals) {
    if (points.size() == 0 || points.size() != normals.size()) {
      throw new IllegalArgumentException("a surface needs points, and a normal for each");
    }
    this.points = points;
    this.normals = normals;
    tree = new KdTree(points);
    Box bounds = Bounds.of(points);
    min = bounds.centerM().minus(bounds.sizeM().times(0.5));
    max = min.plus(bounds.sizeM());
  }

  public PointCloud points() {
    return points;
  }

  public PointCloud normals() {
    return normals;
  }

  /** The middle of its bounds. */
  public Vector centre() {
    return min.plus(max).times(0.5);
  }

  /** Half the diagonal of its bounds. */
  public double radius() {
    return min.distanceTo(max) / 2;
  }

  KdTree.Search search() {
    return tree.new Search();
  }
}
