package org.plumbline.ontology.assembly;

/** A sighting that the rules accept. */
public record Seen(String member, Presence presence) {}
