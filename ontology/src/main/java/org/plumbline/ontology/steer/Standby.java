package org.plumbline.ontology.steer;

/**
 * The robot gets no new member, and its work goes to the others. It finishes the one that it holds.
 */
public record Standby(String robot, String why) {}
