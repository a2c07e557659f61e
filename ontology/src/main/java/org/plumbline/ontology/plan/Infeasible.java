package org.plumbline.ontology.plan;

/** The robot can no longer be counted on for a member that it was given. */
public record Infeasible(String robot, String member) {}
