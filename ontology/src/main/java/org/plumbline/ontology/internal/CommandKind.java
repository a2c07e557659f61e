package org.plumbline.ontology.internal;

import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Skill;

/**
 * Where a command came from, which decides how it is carried out and what its result means. Code
 * that treats the kinds differently does so in a switch expression with no default, so that a new
 * kind does not compile until each place has an answer for it.
 */
public enum CommandKind {
  /** A step of the assembly plan. */
  ASSEMBLY,
  /** A step that a planner proposed and the gate passed. */
  PROPOSED,
  /** Work with a tool, which a rule asks for. Its target is the operation's id. */
  OPERATION;

  public static CommandKind of(Command command) {
    return command.isProposed()
        ? PROPOSED
        : command.skill() == Skill.OPERATION ? OPERATION : ASSEMBLY;
  }
}
