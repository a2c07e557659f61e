package org.plumbline.ontology.team;

import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.World;

/**
 * How often a robot has failed with one cause since it was last returned to service.
 *
 * @param times how often, the newest failure included
 */
public record Tally(String id, @Link(Robot.class) String robot, String cause, int times)
    implements Fact {
  /** The tally once this diagnosis is counted. */
  public static Tally after(Diagnosis diagnosis, World world) {
    String id = diagnosis.robot() + "/" + diagnosis.cause();
    int before = world.find(Tally.class, id).map(Tally::times).orElse(0);
    return new Tally(id, diagnosis.robot(), diagnosis.cause(), before + 1);
  }
}
