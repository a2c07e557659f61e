package org.plumbline.ontology.design;

/** The piece is only an outline in a drawing, so unlike a model's part it may not be timber. */
public record Drawn(String piece) {}
