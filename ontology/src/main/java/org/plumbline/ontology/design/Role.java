package org.plumbline.ontology.design;

/** The role that a piece was given. */
public record Role(String piece, String name) {}
