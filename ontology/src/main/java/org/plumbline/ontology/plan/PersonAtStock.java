package org.plumbline.ontology.plan;

/** A person is where the robot's step handles a member in the stock, or in the way to there. */
public record PersonAtStock(String robot) {}
