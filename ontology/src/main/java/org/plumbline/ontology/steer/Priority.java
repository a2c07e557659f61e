package org.plumbline.ontology.steer;

/**
 * Among members that can go in, the higher goes first. The default is 0, and of several the highest
 * counts.
 */
public record Priority(String member, double number) {}
