package org.plumbline.ontology.assembly;

import java.time.Instant;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.design.Member;

/** A member was seen to come or go. It stays here until the rules can say who did it. */
public record Change(
    String id,
    @Link(Member.class) String member,
    Direction direction,
    @Link(Observation.class) String evidence,
    Instant at)
    implements Fact {}
