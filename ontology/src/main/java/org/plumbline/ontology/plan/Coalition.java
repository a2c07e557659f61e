package org.plumbline.ontology.plan;

/** A rule demands at least this many robots for the member, however light it is. */
public record Coalition(String member, int leastRobots) {}
