package org.plumbline.ontology.team;

/** Why a robot or its driver gave a command up. */
public enum Stoppage {
  /** No motion could be planned. */
  NO_PATH,
  /** The robot refused the motion or broke it off. */
  ROBOT_FAULT,
  /** The robot took too long, and was told to stop. */
  TIMED_OUT,
  /** The connection broke, or the controller restarted, while the command was open. */
  CONNECTION_LOST,
  /** The robot is not set up for this skill. */
  NOT_EQUIPPED
}
