package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Skill;

/**
 * Where an Operate takes the tool: UniManip's Eq. 7, with a base-frame turn made about the tool
 * point. A gripped handle guides it along its joint.
 *
 * @param end where the motion as written ends
 * @param guide the mechanism whose handle is gripped, if one is
 */
record Stroke(Pose start, Pose end, @Nullable Mechanism guide) {
  private static final Vector UP = new Vector(0, 0, 1);

  /** Empty while nothing says where the tool is. */
  static Optional<Stroke> of(StepAction action, Posture posture, World world) {
    Mechanism guide = gripped(posture, world).orElse(null);
    Optional<Pose> tool =
        guide == null ? posture.tool() : Optional.of(guide.toolAt(guide.joint().openShare()));
    Pose motion =
        Pose.fromRollPitchYaw(
            new Vector(action.number(0), action.number(1), action.number(2)),
            Math.toRadians(action.number(3)),
            Math.toRadians(action.number(4)),
            Math.toRadians(action.number(5)));
    return tool.map(
        start -> {
          if (StepAction.TOOL_FRAME.equals(action.detail())) {
            return new Stroke(start, start.compose(motion), guide);
          }
          Pose baseAxesAtTool =
              Pose.about(UP, Math.toRadians(posture.headingDeg())).movedTo(start.positionM());
          return new Stroke(
              start,
              baseAxesAtTool.compose(motion).compose(baseAxesAtTool.inverse()).compose(start),
              guide);
        });
  }

  static Optional<Mechanism> gripped(Posture posture, World world) {
    return Optional.ofNullable(posture.gripsHandle() ? posture.atHandleOf() : null)
        .map(joint -> Mechanism.of(world.get(Joint.class, joint), world));
  }

  /** The Operate that brings a gripped mechanism to this share of its opening. */
  static StepAction toShare(Mechanism mechanism, double share) {
    double from = mechanism.joint().openShare();
    if (mechanism.slides()) {
      double pushM = (from - share) * mechanism.handleAt(0).distanceTo(mechanism.handleAt(1));
      return new StepAction(
          Skill.OPERATE,
          null,
          null,
          StepAction.TOOL_FRAME,
          List.of(0.0, 0.0, Math.round(pushM * 1000) / 1000.0));
    }
    double turnDeg = (double) Math.round((share - from) * mechanism.swingDeg());
    return new StepAction(
        Skill.OPERATE,
        null,
        null,
        StepAction.BASE_FRAME,
        List.of(0.0, 0.0, 0.0, 0.0, 0.0, turnDeg));
  }

  double lengthM() {
    return start.positionM().distanceTo(end.positionM());
  }

  /** Its turn about the cell's z axis. */
  double yawDeg() {
    return Math.toDegrees(turn().rollPitchYawRad().z());
  }

  /** How far it tips what is upright. */
  double tiltDeg() {
    return Math.toDegrees(Math.acos(Math.min(1, Math.max(-1, turn().rotate(UP).z()))));
  }

  /** The opening that the motion asks of the guide, which may lie past either end. */
  double askedShare() {
    Mechanism mechanism = requireNonNull(guide);
    return mechanism.slides()
        ? mechanism.shareNearest(end.positionM())
        : mechanism.joint().openShare() + yawDeg() / mechanism.swingDeg();
  }

  double share() {
    return Math.min(1, Math.max(0, askedShare()));
  }

  /** How far it ends from the handle's path. A bare turn on a door follows the hinge. */
  double offPathM() {
    Mechanism mechanism = requireNonNull(guide);
    return !mechanism.slides() && lengthM() < 1e-6
        ? 0
        : end.positionM().distanceTo(mechanism.handleAt(askedShare()));
  }

  /** How far it twists the handle in a way that the joint does not give. */
  double twistDeg() {
    return requireNonNull(guide).slides() ? Math.toDegrees(start.angleRadTo(end)) : tiltDeg();
  }

  /** Where the tool really ends. */
  Pose arrival() {
    return guide == null ? end : guide.toolAt(share());
  }

  private Pose turn() {
    return end.compose(start.inverse());
  }
}
