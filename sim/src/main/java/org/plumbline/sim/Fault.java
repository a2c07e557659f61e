package org.plumbline.sim;

import java.util.Arrays;
import java.util.List;
import org.plumbline.ontology.team.Skill;

/** What can go wrong with a command, named as a right diagnosis would name it. */
enum Fault {
  COLLISION(Skill.MOVE),
  GRASP_SLIP(Skill.PICK),
  MISIDENTIFICATION(Skill.PICK),
  OVER_SQUEEZE(Skill.PICK),
  PLACEMENT_REJECTED(Skill.INSTALL),
  JAM(Skill.INSTALL),
  DROPPED(Skill.INSTALL),
  /** The robot reports success, and the member is not there. */
  NOT_IN_PLACE(Skill.INSTALL);

  private final Skill skill;

  Fault(Skill skill) {
    this.skill = skill;
  }

  static List<Fault> of(Skill skill) {
    return Arrays.stream(values()).filter(fault -> fault.skill == skill).toList();
  }
}
