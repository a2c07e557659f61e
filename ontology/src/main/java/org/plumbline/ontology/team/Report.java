package org.plumbline.ontology.team;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.design.Member;

/** A robot's answer to the command {@code id}. A signal is its peak, or null if not measured. */
@Describes(Command.class)
public record Report(
    String id,
    boolean failed,
    @Link(value = Member.class, as = "reportedHolding") @Nullable String holding,
    @Nullable Double gripperForceN,
    @Nullable Double externalForceN,
    @Nullable Double torqueNm)
    implements Fact {}
