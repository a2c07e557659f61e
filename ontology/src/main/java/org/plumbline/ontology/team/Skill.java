package org.plumbline.ontology.team;

/** What a robot can be told to do. */
public enum Skill {
  /** Go to a member in the stock, or to a zone. */
  MOVE,
  /** Grip it. */
  PICK,
  /** Lift a member, with the rest of the coalition, fix it in its place and move clear. */
  INSTALL,
  /** Return what is held to the stock. */
  PUT_BACK,
  /** Set what is held down on the target. */
  PLACE,
  /** Lower what is held into the target. */
  INSERT,
  /** Turn what is held about z. */
  ROTATE,
  OPEN_GRIPPER,
  CLOSE_GRIPPER;

  /** Whether it ends with the robot letting go of its load in a chosen place. */
  public boolean places() {
    return this == INSTALL || this == PLACE || this == INSERT;
  }
}
