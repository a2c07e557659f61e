package org.plumbline.vision.shape;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.plumbline.ontology.geometry.ConvexHull;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Vector;

/**
 * The convex solids that a mesh is already made of, as a collision mesh or the output of a
 * decomposer is.
 */
final class ConvexParts {
  private static final int MOST_PARTS = 64;

  /** A solid that fills this much of its hull is taken as the hull. */
  static final double CONVEX_SHARE = 0.93;

  private ConvexParts() {}

  /**
   * The corners of each, if the triangles close up into one convex solid after another. Otherwise
   * none.
   */
  static List<List<Vector>> of(Mesh mesh) {
    List<List<Vector>> parts = new ArrayList<>();
    Set<List<Vector>> openEdges = new HashSet<>();
    List<Vector> corners = new ArrayList<>();
    double volume = 0;
    for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
      for (int side = 0; side < 3; side++) {
        Vector from = mesh.corners().point(3 * triangle + side);
        Vector to = mesh.corners().point(3 * triangle + (side + 1) % 3);
        corners.add(from);
        if (!openEdges.remove(List.of(to, from))) {
          openEdges.add(List.of(from, to));
        }
      }
      volume +=
          mesh.normal(triangle).dot(corners.get(corners.size() - 1).minus(corners.get(0))) / 6;
      if (openEdges.isEmpty()) {
        Optional<ConvexHull> hull = ConvexHull.of(PointCloud.of(corners));
        if (hull.isEmpty()
            || Math.abs(volume) < CONVEX_SHARE * hull.get().volume()
            || parts.size() == MOST_PARTS) {
          return List.of();
        }
        parts.add(hull.get().corners());
        corners.clear();
        volume = 0;
      }
    }
    return openEdges.isEmpty() ? List.copyOf(parts) : List.of();
  }
}
