package org.plumbline.ontology.plan;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/** A change in the running of the cell, such as a pause, a restart or a robot withdrawn. */
public record Notice(
    String id,
    String text,
    @Link(Robot.class) @Nullable String robot,
    @Link(Member.class) @Nullable String member,
    Instant at)
    implements Recorded {}
