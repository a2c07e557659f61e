package org.plumbline.ontology.twin;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;

/**
 * A mesh, with what a twin needs to know of it. All is in the mesh's own frame, with z up.
 *
 * @param corners three to a triangle
 * @param points spread evenly over the surface, each with its outward unit normal in {@code
 *     normals}
 * @param hull the corners of its convex hull
 * @param convexParts the corners of the convex solids that it is made of; none if it has yet to be
 *     divided into such
 * @param rests the ways in which it can lie on a table, the steadiest first
 */
public record ShapeModel(
    String name,
    PointCloud corners,
    PointCloud points,
    PointCloud normals,
    List<Vector> hull,
    Vector centreOfMass,
    double volume,
    List<List<Vector>> convexParts,
    List<Rest> rests,
    Map<String, Pose> frames) {

  /**
   * A way to lie on a table.
   *
   * @param down the direction that then points at the table
   * @param tipDeg how far it can be tipped and still fall back
   */
  public record Rest(Vector down, double tipDeg) {}

  /** The model of an entity: the one that its {@code shape} names, or else its label. */
  public static Optional<ShapeModel> of(Entity entity, Collection<ShapeModel> library) {
    return library.stream().filter(model -> Shape.isOf(entity, model.name)).findFirst();
  }
}
