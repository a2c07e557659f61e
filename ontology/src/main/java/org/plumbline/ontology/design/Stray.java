package org.plumbline.ontology.design;

/** The piece is no member. It is left out with a warning of what it was taken for. */
public record Stray(String piece, String takenFor) {}
