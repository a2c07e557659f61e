package org.plumbline.ontology.assembly;

/** One member, as one piece of evidence shows it. A member with no sighting is unknown. */
public record Sighting(String member, Presence presence, double confidence) {}
