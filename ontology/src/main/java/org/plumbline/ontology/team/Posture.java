package org.plumbline.ontology.team;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Joint;

/**
 * Where a robot's proposed steps have left its tool and its base.
 *
 * @param toolM the tool point; null until a step has put it somewhere
 * @param toolTurnDeg the tool's roll, pitch and yaw. Its z axis points the way that it approaches
 * @param atHandleOf the joint whose handle is between the jaws
 * @param gripsHandle the jaws are closed on that handle
 * @param dockedM where a mobile base has stopped; null while it is at the robot's {@code baseM}
 * @param headingDeg the angle from the cell's x axis to the base's
 */
@Describes(Robot.class)
public record Posture(
    String id,
    @Nullable Vector toolM,
    @Nullable Vector toolTurnDeg,
    @Link(Joint.class) @Nullable String atHandleOf,
    boolean gripsHandle,
    @Nullable Point dockedM,
    double headingDeg)
    implements Fact {

  public static Posture of(String robot, World world) {
    return world
        .find(Posture.class, robot)
        .orElse(new Posture(robot, null, null, null, false, null, 0));
  }

  public Optional<Pose> tool() {
    if (toolM == null || toolTurnDeg == null) {
      return Optional.empty();
    }
    Vector turn = toolTurnDeg.times(Math.PI / 180);
    return Optional.of(Pose.fromRollPitchYaw(toolM, turn.x(), turn.y(), turn.z()));
  }

  public Posture withTool(Pose tool, @Nullable String atHandleOf, boolean gripsHandle) {
    return new Posture(
        id,
        tool.positionM(),
        tool.rollPitchYawRad().times(180 / Math.PI),
        atHandleOf,
        gripsHandle,
        dockedM,
        headingDeg);
  }

  public Posture withJawsClosed(boolean closed) {
    return new Posture(
        id, toolM, toolTurnDeg, atHandleOf, closed && atHandleOf != null, dockedM, headingDeg);
  }

  /** The arm is stowed for the ride. */
  public Posture drivenTo(@Nullable Point dockedM, double headingDeg) {
    return new Posture(id, null, null, null, false, dockedM, headingDeg);
  }
}
