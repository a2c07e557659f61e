package org.plumbline.ontology.assembly;

import java.time.Instant;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.design.Member;

/** A change that no robot explains. */
public record HumanEvent(
    String id,
    @Link(Member.class) String member,
    Direction direction,
    @Link(Observation.class) String evidence,
    Instant at)
    implements Fact {}
