package org.plumbline.ontology.scene;

/**
 * What puts an entity into a planner's context. Its weights add up, and the highest sums get in.
 *
 * @param named the weight of being named by the subtask, or held
 * @param neighbour the weight of lying on or under such an entity
 * @param alike the weight of sharing all its words with the subtask
 */
public record Relevance(double named, double neighbour, double alike) {}
