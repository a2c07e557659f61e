package org.plumbline.sim;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.RobotSighting;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Stance;

/** A robot among the loose things, as it really is. */
final class Manipulator {
  /** A joint, by its body and its name. */
  record Handle(Body body, String joint) {
    Mechanism mechanism() {
      return body.mechanism(joint);
    }
  }

  final Robot robot;

  /** Null for a robot that is not mobile. */
  @Nullable String zone;

  /** The zone where it last did something. */
  @Nullable String workZone;

  @Nullable Point baseM;
  @Nullable Body load;
  @Nullable Handle atHandle;
  boolean jawsClosed;
  boolean gripsHandle;

  Manipulator(Robot robot, World recorded, Bodies bodies, Truth truth) {
    Stance stance = Stance.of(robot.id(), recorded);
    Posture posture = Posture.of(robot.id(), recorded);
    this.robot = robot;
    zone = stance.inZone();
    workZone = zone;
    baseM = posture.dockedM() != null ? posture.dockedM() : robot.baseM();
    load = bodies.named(truth.heldBy.get(robot.id())).orElse(null);
    jawsClosed = stance.gripperClosed();
    gripsHandle = posture.gripsHandle();
    atHandle =
        Optional.ofNullable(posture.atHandleOf())
            .map(id -> recorded.get(Joint.class, id))
            .flatMap(
                joint -> bodies.named(joint.partOf()).map(body -> new Handle(body, joint.name())))
            .orElse(null);
  }

  RobotSighting sighting() {
    return new RobotSighting(robot.id(), zone, jawsClosed, load == null ? null : load.box.yawDeg());
  }
}
