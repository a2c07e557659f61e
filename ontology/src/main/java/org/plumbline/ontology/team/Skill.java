package org.plumbline.ontology.team;

/** What a robot can be told to do with a member. */
public enum Skill {
  /** Go to the member in the stock. */
  MOVE,
  /** Grip it. */
  PICK,
  /** Lift it, with the rest of the coalition, fix it in its place and move clear. */
  INSTALL,
  /** Return what is held to the stock. */
  PUT_BACK
}
