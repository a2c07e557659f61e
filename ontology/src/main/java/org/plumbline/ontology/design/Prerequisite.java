package org.plumbline.ontology.design;

/** {@code member} may go in only after {@code needs}. */
public record Prerequisite(String member, String needs) {}
