package org.plumbline.ontology.assembly;

/** The member is in the wall without one of its prerequisites. */
public record Unsupported(String member) {}
