package org.plumbline.ontology.steer;

/**
 * No robot starts the member, and one that has not lifted it yet puts it back. The rest of the wall
 * goes on.
 */
public record OnHold(String member, String why) {}
