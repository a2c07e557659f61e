package org.plumbline.ontology.design;

/** Two pieces are layers of one built-up part, such as a doubled plate. */
public record Lamination(String piece, String other) {}
