package org.plumbline.ontology.sight;

/** A robot that the camera can see was installing this member when the frame was taken. */
public record Working(Robot robot, Member member) {
  /** Whether a footprint lies on its way from its base to the member's place. */
  public boolean sweeps(Outline footprint) {
    return robot.isObstructedBy(footprint, member);
  }
}
