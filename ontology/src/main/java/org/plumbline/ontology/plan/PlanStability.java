package org.plumbline.ontology.plan;

import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;

/**
 * How much the plan has been changed.
 *
 * @param replans plan updates that followed a change by a person, or that reassigned a member
 * @param reassignments members that stayed on the frontier and got other robots
 */
@Describes(Job.class)
public record PlanStability(String id, int replans, int reassignments) implements Fact {
  public static PlanStability in(World world) {
    return world.find(PlanStability.class, Job.ID).orElse(new PlanStability(Job.ID, 0, 0));
  }

  /** Chen and Deng's mean plan-edit distance, their equation 4. */
  public double editDistance() {
    return replans == 0 ? 0 : (double) reassignments / replans;
  }
}
