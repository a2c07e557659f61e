package org.plumbline.ontology.task;

import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;

/**
 * A question to the running task's planner that is not answered yet. A restart asks it again.
 *
 * @param contextTokens how much of the world a model may be told
 */
public record Consultation(
    String id, @Link(RobotTask.class) String task, Need need, int contextTokens) implements Fact {}
