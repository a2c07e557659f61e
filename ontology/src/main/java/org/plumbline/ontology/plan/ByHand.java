package org.plumbline.ontology.plan;

/** A rule leaves the member to a person, for a reason that the operator is shown. */
public record ByHand(String member, String reason) {}
