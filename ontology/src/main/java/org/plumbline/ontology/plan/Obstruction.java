package org.plumbline.ontology.plan;

/**
 * A person has been in the robot's way to the member, at its place or in the stock, for that long.
 */
public record Obstruction(String robot, String member, double forS) {}
