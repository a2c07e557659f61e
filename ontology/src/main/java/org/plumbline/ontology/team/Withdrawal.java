package org.plumbline.ontology.team;

import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;

/** The robot {@code id} is out of service until an operator returns it. */
@Describes(Robot.class)
public record Withdrawal(String id, String withdrawnBecause) implements Fact {}
