package org.plumbline.ontology.plan;

/** A person has been in the robot's way to the member's place for that long. */
public record Obstruction(String robot, String member, double forS) {}
