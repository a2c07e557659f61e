package org.plumbline.ontology.design;

/** Two pieces overlap in elevation, as a let-in brace does a stud. Given both ways. */
public record Crossing(String piece, String other) {}
