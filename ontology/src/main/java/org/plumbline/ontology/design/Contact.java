package org.plumbline.ontology.design;

/** {@code other} touches {@code piece} on that side of it, along that length. Given both ways. */
public record Contact(String piece, String other, Side side, double lengthM) {}
