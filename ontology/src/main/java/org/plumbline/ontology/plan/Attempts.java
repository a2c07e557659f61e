package org.plumbline.ontology.plan;

import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.design.Member;

/**
 * Failed attempts on the member {@code id} since it was last installed or retried.
 *
 * @param parked it waits for an operator
 */
@Describes(Member.class)
public record Attempts(String id, int failures, boolean parked) implements Fact {}
