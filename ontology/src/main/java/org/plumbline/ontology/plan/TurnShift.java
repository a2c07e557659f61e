package org.plumbline.ontology.plan;

import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.design.Member;

/** How many steps the solver has moved the turn of the member {@code id} in the working order. */
@Describes(Member.class)
public record TurnShift(String id, int turnSteps) implements Fact {}
