package org.plumbline.ontology.sight;

import org.plumbline.ontology.geometry.Outline;

/** Robots keep this far from this space. */
public record Taken(Outline outlineM, double marginM) {}
