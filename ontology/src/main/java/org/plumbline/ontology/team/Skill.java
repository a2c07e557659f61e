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
  CLOSE_GRIPPER,
  /** Bring the tool to a thing, or to a part of it. */
  MOVE_TO,
  /** Move the tool by a relative motion, with whatever it grips. */
  OPERATE,
  /** Dock a mobile base beside a thing. */
  NAVIGATE,
  /** Have a zone scanned. */
  LOOK,
  /** Work on a member that is in the wall, or at a junction, with a tool. */
  OPERATION;

  /** Whether it ends with the robot letting go of its load in a chosen place. */
  public boolean places() {
    return this == INSTALL || this == PLACE || this == INSERT;
  }

  /** Whether it only changes where the robot is or what it sees, and handles nothing. */
  public boolean onlyGoesOrLooks() {
    return this == MOVE || this == NAVIGATE || this == LOOK;
  }
}
