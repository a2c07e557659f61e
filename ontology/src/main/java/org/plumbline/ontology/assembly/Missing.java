package org.plumbline.ontology.assembly;

/** The member is not in the wall, and must not be inferred. */
public record Missing(String member) {}
