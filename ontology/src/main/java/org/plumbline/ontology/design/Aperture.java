package org.plumbline.ontology.design;

/** A space that the rules take for an opening of that kind, such as a window or a door. */
public record Aperture(String header, String kind, Space space) {}
