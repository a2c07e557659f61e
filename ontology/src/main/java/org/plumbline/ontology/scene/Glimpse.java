package org.plumbline.ontology.scene;

import java.util.Set;
import org.plumbline.ontology.Indexed;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.geometry.Vector;

/**
 * Something that recent scans of a zone showed, and that is not yet an entity.
 *
 * @param evidenceWeight the sum of its sightings' reliability weights
 * @param misses scans since it was last seen
 * @param scansSince scans since it was first seen
 */
public record Glimpse(
    String id,
    @Link(Zone.class) String zone,
    String label,
    Vector positionM,
    int sightings,
    double evidenceWeight,
    int misses,
    int scansSince)
    implements Indexed {
  @Override
  public Set<Object> keys() {
    return Set.of(new Track.In(zone));
  }
}
