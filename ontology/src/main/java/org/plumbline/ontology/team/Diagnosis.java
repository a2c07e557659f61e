package org.plumbline.ontology.team;

import java.time.Instant;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.design.Member;

/** A failure on record: what was expected, what was observed, the cause, and the rule behind it. */
public record Diagnosis(
    String id,
    @Link(Command.class) String command,
    @Link(Robot.class) String robot,
    @Link(Member.class) String member,
    String expected,
    String observed,
    String cause,
    Recovery recovery,
    String rule,
    Instant at)
    implements Recorded {}
