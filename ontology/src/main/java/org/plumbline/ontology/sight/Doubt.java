package org.plumbline.ontology.sight;

/** A frame shows some of this member's place and does not settle it, so a model may be asked. */
public record Doubt(String member) {}
