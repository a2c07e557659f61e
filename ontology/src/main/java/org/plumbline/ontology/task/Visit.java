package org.plumbline.ontology.task;

import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Zone;

/**
 * How well the latest task has looked at a zone.
 *
 * @param looks its scans since the task began
 * @param searchLooks those since something went missing
 * @param explored the rules hold that it has been seen well enough
 */
@Describes(Zone.class)
public record Visit(String id, int looks, int searchLooks, boolean explored) implements Fact {
  public static Visit of(String zone, World world) {
    return world.find(Visit.class, zone).orElse(new Visit(zone, 0, 0, false));
  }

  public Visit asExplored() {
    return new Visit(id, looks, searchLooks, true);
  }
}
