package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Track;

/**
 * Where a MoveTo brings the tool.
 *
 * @param handleOf the joint whose handle is there, if one is
 */
record Aim(Pose tool, @Nullable String handleOf) {
  /** A joint whose handle is not among the parts answers to this name, and to its own. */
  static final String HANDLE = "handle";

  private static final double HOVER_M = 0.02;

  /** Empty if the target is no entity, or has no such part. */
  static Optional<Aim> of(StepAction action, @Nullable String held, World world) {
    Track target = world.find(Track.class, requireNonNull(action.target())).orElse(null);
    if (target == null) {
      return Optional.empty();
    }
    Box box = target.box();
    String name = action.detail();
    if (name == null) {
      double loadM =
          Optional.ofNullable(held)
              .flatMap(id -> world.find(Track.class, id))
              .map(load -> load.sizeM().z() / 2)
              .orElse(0.0);
      return Optional.of(
          new Aim(pointingDown(box.point(0, 0, box.top() + HOVER_M + loadM), box.yawDeg()), null));
    }
    List<Part> parts = world.lookUp(Part.class, new Part.Of(target.id()));
    return Mechanism.of(target.id(), world).stream()
        .filter(
            mechanism ->
                name.equals(mechanism.joint().name())
                    || name.equals(
                        Mechanism.handle(mechanism.joint(), parts).map(Part::name).orElse(HANDLE)))
        .findFirst()
        .map(
            mechanism ->
                new Aim(mechanism.toolAt(mechanism.joint().openShare()), mechanism.joint().id()))
        .or(
            () ->
                parts.stream()
                    .filter(part -> part.name().equals(name))
                    .findFirst()
                    .map(part -> at(part, box)));
  }

  static Pose pointingDown(Vector place, double yawDeg) {
    return Pose.fromRollPitchYaw(place, Math.PI, 0, Math.toRadians(yawDeg));
  }

  private static Aim at(Part part, Box box) {
    Vector offset = Objects.requireNonNullElse(part.offsetM(), new Vector(0, 0, 0));
    return new Aim(
        pointingDown(
            box.point(offset.x(), offset.y(), box.centerM().z() + offset.z()), box.yawDeg()),
        null);
  }
}
