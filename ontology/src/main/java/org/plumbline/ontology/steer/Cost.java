package org.plumbline.ontology.steer;

/**
 * The planner counts that much extra time if the robot handles the member. Of several, the highest
 * counts.
 */
public record Cost(String robot, String member, double seconds) {}
