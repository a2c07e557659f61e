package org.plumbline.ontology.scene;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * The geometry of a drawer or a door: the path of its handle from shut to open. What the joint
 * leaves unsaid is taken to be as on furniture, whose front is its own -y side.
 *
 * @param body the entity's box, which is the space inside and does not move with the joint
 * @param handleM where the handle is when shut, from the body's centre along its own axes
 */
public record Mechanism(Joint joint, Box body, Vector handleM) {
  private static final Vector UP = new Vector(0, 0, 1);
  private static final double USUAL_TRAVEL_SHARE = 0.75;
  private static final double USUAL_SWING_DEG = -90;

  public static Mechanism of(Joint joint, Box body, List<Part> parts) {
    Vector front = new Vector(slides(joint) ? 0 : 0.4 * body.sizeM().x(), -body.sizeM().y() / 2, 0);
    return new Mechanism(joint, body, handle(joint, parts).map(Part::offsetM).orElse(front));
  }

  /** The joints of an entity. */
  public static List<Mechanism> of(String entity, World world) {
    return world.lookUp(Joint.class, new Part.Of(entity)).stream()
        .map(joint -> of(joint, world))
        .toList();
  }

  public static Mechanism of(Joint joint, World world) {
    return of(
        joint,
        world.get(Track.class, joint.partOf()).box(),
        world.lookUp(Part.class, new Part.Of(joint.partOf())));
  }

  /** The part that the joint names, or else the first whose name or purpose is "handle". */
  public static Optional<Part> handle(Joint joint, List<Part> parts) {
    return parts.stream()
        .filter(
            part ->
                joint.handlePart() != null
                    ? part.name().equals(joint.handlePart())
                    : part.name().equalsIgnoreCase("handle")
                        || "handle".equalsIgnoreCase(part.purpose()))
        .findFirst();
  }

  public boolean slides() {
    return slides(joint);
  }

  /** Where the handle is at this share of the opening. */
  public Vector handleAt(double share) {
    Vector own =
        slides()
            ? handleM.plus(travelM().times(share))
            : hingeM()
                .plus(
                    Pose.about(UP, Math.toRadians(swingDeg() * share))
                        .rotate(handleM.minus(hingeM())));
    return body.point(own.x(), own.y(), body.centerM().z() + own.z());
  }

  /** The tool on the handle, pointing the way that shuts it. */
  public Pose toolAt(double share) {
    Vector inwards = handleAt(share - 1e-4).minus(handleAt(share + 1e-4));
    double tilt = Math.atan2(Math.hypot(inwards.x(), inwards.y()), inwards.z());
    return Pose.fromRollPitchYaw(handleAt(share), 0, tilt, Math.atan2(inwards.y(), inwards.x()));
  }

  /** For a drawer, the share that brings the handle nearest to a point. It may pass 0 or 1. */
  public double shareNearest(Vector point) {
    Vector stroke = handleAt(1).minus(handleAt(0));
    return point.minus(handleAt(0)).dot(stroke) / stroke.dot(stroke);
  }

  /** The opening at which a drawer's handle is at this place, or a door has this yaw. */
  public double shareAt(Vector handleM, @Nullable Double yawDeg) {
    double share =
        slides() || yawDeg == null ? shareNearest(handleM) : (yawDeg - body.yawDeg()) / swingDeg();
    return Math.min(1, Math.max(0, share));
  }

  /** For a door, its turn about z from shut to open. */
  public double swingDeg() {
    return Objects.requireNonNullElse(joint.swingDeg(), USUAL_SWING_DEG);
  }

  private Vector travelM() {
    return Objects.requireNonNullElse(
        joint.travelM(), new Vector(0, -USUAL_TRAVEL_SHARE * body.sizeM().y(), 0));
  }

  private Vector hingeM() {
    return Objects.requireNonNullElse(
        joint.hingeM(), new Vector(-body.sizeM().x() / 2, -body.sizeM().y() / 2, 0));
  }

  private static boolean slides(Joint joint) {
    return joint.motion() == Joint.Motion.PRISMATIC;
  }
}
