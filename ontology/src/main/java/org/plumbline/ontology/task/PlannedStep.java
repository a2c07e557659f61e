package org.plumbline.ontology.task;

import org.plumbline.ontology.Fact;

/**
 * A step that the planner has proposed and the gate has yet to judge. The lowest id is next.
 *
 * @param need the question that it came in answer to
 */
public record PlannedStep(String id, Need need, String ert) implements Fact {}
