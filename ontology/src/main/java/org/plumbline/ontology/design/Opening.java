package org.plumbline.ontology.design;

import org.plumbline.ontology.Fact;
import org.plumbline.ontology.geometry.Outline;

/** A window or a door, with the outline of its clear space. */
public record Opening(String id, String kind, Outline outlineM) implements Fact {}
