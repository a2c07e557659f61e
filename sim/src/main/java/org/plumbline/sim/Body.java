package org.plumbline.sim;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.team.Command;

/** A thing as it really is. */
final class Body {
  /** Its name in the truth, which for a thing that the controller was told of is its id there. */
  final String id;

  /** What a camera makes of it. Its id is empty unless it wears a marker. */
  final Entity looks;

  final List<Part> parts;
  final Map<String, Joint> joints = new LinkedHashMap<>();

  /** Whether the controller knew of it at the start. */
  final boolean wasKnown;

  Box box;
  @Nullable String heldBy;

  /** Its attitude within its box, or null while nothing has said or changed which way up it is. */
  @Nullable Vector shapeTurnDeg;

  Body(String id, Detection thing, boolean wasKnown) {
    this.id = id;
    this.looks = thing.looks();
    this.parts = thing.parts();
    this.box = thing.box();
    this.shapeTurnDeg = thing.shapeTurnDeg();
    this.wasKnown = wasKnown;
    thing.joints().forEach(joint -> joints.put(joint.name(), joint.of(id)));
  }

  Pose frame() {
    return Attitude.poseIn(box, shapeTurnDeg);
  }

  /** Its box at the goal of a placement, which may turn it. */
  Box boxAfter(Command placement) {
    return placement
        .release()
        .map(release -> box.turned(frame(), release))
        .orElse(box)
        .at(requireNonNull(placement.goalM()));
  }

  void lie(Box around, Pose cellFromShape) {
    box = around;
    shapeTurnDeg = Attitude.of(id, cellFromShape, around.yawDeg()).shapeTurnDeg();
  }

  Mechanism mechanism(String joint) {
    return Mechanism.of(requireNonNull(joints.get(joint)), box, parts);
  }

  /** No gripper gets through an opening under half. */
  boolean isShut() {
    return !joints.isEmpty() && joints.values().stream().allMatch(joint -> joint.openShare() < 0.5);
  }

  boolean standsOn(Body lower) {
    return !equals(lower)
        && Math.abs(box.bottom() - lower.box.top()) < Math.min(Bodies.TOUCH_M, box.sizeM().z() / 2)
        && lower.box.covers(box.centerM(), 0);
  }

  boolean liesIn(Body outer) {
    return encloses(outer.box, box);
  }

  static boolean encloses(Box outer, Box inner) {
    return inner.sizeM().x() * inner.sizeM().y() < outer.sizeM().x() * outer.sizeM().y()
        && outer.covers(inner, Bodies.TOUCH_M)
        && inner.bottom() > outer.bottom() - Bodies.TOUCH_M
        && inner.bottom() < outer.top() - Math.min(Bodies.TOUCH_M, outer.sizeM().z() / 2);
  }
}
