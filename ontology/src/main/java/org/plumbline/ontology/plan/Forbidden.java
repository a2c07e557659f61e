package org.plumbline.ontology.plan;

/** A rule keeps this robot from this member, alone or in a coalition. */
public record Forbidden(String robot, String member) {}
