package org.plumbline.ontology.sight;

/** A frame is wanted, for this reason. */
public record Look(String reason) {}
