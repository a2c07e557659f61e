package org.plumbline.sim;

import java.util.List;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.team.Skill;

/** What can go wrong with a command. */
enum Fault {
  COLLISION,
  GRASP_SLIP,
  MISIDENTIFICATION,
  OVER_SQUEEZE,
  PLACEMENT_REJECTED,
  JAM,
  DROPPED,
  /** The robot reports success, and the member is not there. */
  NOT_IN_PLACE,
  /** Someone moved the part before the gripper got there. */
  PART_MOVED,
  /** The robot reports success, and the part falls off its target. */
  TOPPLED,
  /** Someone left a carton where the part was to go. */
  OBSTACLE,
  /** The robot reports success, and has not left its zone. */
  STOPPED_SHORT,
  /** The robot reports success, and the part turned only some of the way. */
  TURN_SLIPPED,
  /** The robot reports success, and its jaws have not moved. */
  GRIPPER_STUCK,
  /** The robot reports success, and the drawer or door moved only some of the way. */
  JOINT_STUCK,
  /** The tool misfires, and the robot says so. */
  OPERATION_FAILED;

  static List<Fault> inAssembly(Skill skill) {
    return switch (skill) {
      case MOVE -> List.of(COLLISION);
      case PICK -> List.of(GRASP_SLIP, MISIDENTIFICATION, OVER_SQUEEZE);
      case INSTALL -> List.of(PLACEMENT_REJECTED, JAM, DROPPED, NOT_IN_PLACE);
      case OPERATION -> List.of(OPERATION_FAILED);
      default -> List.of();
    };
  }

  /** What a right diagnosis would call it. */
  String cause() {
    return Names.of(this == TOPPLED || this == OBSTACLE ? PLACEMENT_REJECTED : this);
  }
}
