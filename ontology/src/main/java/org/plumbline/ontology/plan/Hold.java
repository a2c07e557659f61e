package org.plumbline.ontology.plan;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/** The gate is holding back the next step of the robot {@code id}. */
public record Hold(
    String id,
    @Link(Robot.class) String robot,
    @Link(Member.class) @Nullable String member,
    String reason,
    String rule)
    implements Fact {}
