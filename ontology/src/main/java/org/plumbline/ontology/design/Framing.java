package org.plumbline.ontology.design;

/** A piece helps to frame the opening under that header. */
public record Framing(String piece, String header) {}
