package org.plumbline.robot.twin;

import java.util.List;
import java.util.Optional;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.twin.TwinPose;
import org.plumbline.robot.kinematics.RoundedBox;

/**
 * A thing in a physics scene. Its pose is that of its centre of mass, turned as its shape is.
 * Immutable.
 */
public final class Figure {
  private final String id;
  final Solid solid;
  private final Pose pose;
  private final Material material;
  private final double massKg;
  private final boolean fixed;

  Figure(String id, Solid solid, Pose pose, Material material, double massKg, boolean fixed) {
    this.id = id;
    this.solid = solid;
    this.pose = pose;
    this.material = material;
    this.massKg = massKg;
    this.fixed = fixed;
  }

  public String id() {
    return id;
  }

  public Pose pose() {
    return pose;
  }

  public Material material() {
    return material;
  }

  public double massKg() {
    return massKg;
  }

  public boolean isFixed() {
    return fixed;
  }

  public Figure at(Pose pose) {
    return new Figure(id, solid, pose, material, massKg, fixed);
  }

  /** The upright box that a camera would give it. */
  public Box box() {
    return Box.squareTo(pose, solid.hull().stream().map(pose::apply).toList());
  }

  /** Its surface in the cell's frame, three corners to a triangle. */
  public List<Vector> triangles() {
    return solid.triangles().stream().map(pose::apply).toList();
  }

  /** The same figure, when a frame that it is fixed to goes from one pose to another. */
  public Figure carried(Pose from, Pose to) {
    return at(to.compose(from.inverse()).compose(pose));
  }

  /** As the record keeps it, with the frame that its entity had. */
  public TwinPose recordedFor(String robot, Pose frame) {
    Optional<Solid.Meshed> mesh = mesh();
    return new TwinPose(
        robot + "/" + id,
        robot,
        id,
        frame.positionM(),
        frame.turnDeg(),
        mesh.map(each -> each.model().name()).orElse(null),
        mesh.map(Solid.Meshed::scale).orElse(1.0),
        material.name(),
        massKg,
        material.friction());
  }

  Figure asFixed() {
    return new Figure(id, solid, pose, material, massKg, true);
  }

  /** Where one of its mesh's named frames is. */
  Optional<Vector> frame(String name) {
    return mesh()
        .flatMap(
            mesh ->
                Optional.ofNullable(mesh.model().frames().get(name))
                    .map(frame -> pose.apply(mesh.fromMesh(frame.positionM()))));
  }

  /** How far it reaches from its centre of mass along a direction of the cell. */
  double reachM(Vector direction) {
    Vector own = pose.inverse().rotate(direction);
    return solid.hull().stream().mapToDouble(own::dot).max().orElseThrow();
  }

  double radiusM() {
    return solid.hull().stream().mapToDouble(Vector::length).max().orElseThrow();
  }

  boolean meets(RoundedBox box) {
    RoundedBox own = box.in(pose.inverse());
    return own.pose().positionM().length() <= radiusM() + own.halfM().length() && solid.meets(own);
  }

  private Optional<Solid.Meshed> mesh() {
    return solid instanceof Solid.Meshed mesh ? Optional.of(mesh) : Optional.empty();
  }
}
