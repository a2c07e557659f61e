package org.plumbline.ontology;

import java.time.Instant;

/** A fact about the past. The recent ones are in memory, and the journal keeps the rest. */
public interface Recorded extends Fact {
  Instant at();
}
