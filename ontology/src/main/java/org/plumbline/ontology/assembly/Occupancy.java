package org.plumbline.ontology.assembly;

import java.time.Instant;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.geometry.Outline;

/** Space that a person has taken up since a moment. */
public record Occupancy(String id, Outline outlineM, Instant since) implements Fact {}
