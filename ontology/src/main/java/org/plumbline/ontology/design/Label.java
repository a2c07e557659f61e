package org.plumbline.ontology.design;

/** The words that a file puts on a piece, in lower case: its layer, its name and any text in it. */
public record Label(String piece, String words) {}
