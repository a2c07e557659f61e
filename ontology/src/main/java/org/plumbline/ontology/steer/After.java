package org.plumbline.ontology.steer;

/**
 * The member waits until the other is installed. Unlike a prerequisite, the other is no support, so
 * nothing is inferred from it.
 */
public record After(String member, String other) {}
