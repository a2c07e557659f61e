package org.plumbline.ontology.assembly;

import java.time.Instant;
import org.plumbline.ontology.Recorded;

/** Evidence that changed a belief, and who gave it. */
public record Observation(String id, Instant observedAt, String source) implements Recorded {
  @Override
  public Instant at() {
    return observedAt;
  }
}
