package org.plumbline.ontology.steer;

/** Something that people should know of. It is raised once for its key, and cleared once. */
public record Alert(String key, String text) {}
