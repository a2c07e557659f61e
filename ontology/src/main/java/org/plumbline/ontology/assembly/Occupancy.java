package org.plumbline.ontology.assembly;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.geometry.Outline;

/**
 * Space that a person has taken up since a moment.
 *
 * @param source the device that reports it, or null for an operator
 * @param takenAt when the source last saw it so, if it said when
 */
public record Occupancy(
    String id, Outline outlineM, Instant since, @Nullable String source, @Nullable Instant takenAt)
    implements Fact {

  /** An operator's report. */
  public Occupancy(String id, Outline outlineM, Instant since) {
    this(id, outlineM, since, null, null);
  }
}
