package org.plumbline.ontology.sight;

import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.team.Robot;

/** A robot that the camera can see was installing this member when the frame was taken. */
public record Working(Robot robot, Member member) {
  /** Whether a footprint lies on its way from its base to the member's place. */
  public boolean sweeps(Outline footprint) {
    return robot.isObstructedBy(footprint, member);
  }
}
