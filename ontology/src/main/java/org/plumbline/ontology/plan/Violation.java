package org.plumbline.ontology.plan;

/** A reason why the gate refuses the robot's proposal. */
public record Violation(String robot, String message) {}
