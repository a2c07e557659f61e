package org.plumbline.ontology.assembly;

/** The member is in the wall: it was seen there, or else it is inferred. */
public record Standing(String member, boolean seen) {}
