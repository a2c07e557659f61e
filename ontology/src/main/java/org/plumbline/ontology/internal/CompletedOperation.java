package org.plumbline.ontology.internal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;

/**
 * The operation {@code id} has been done. That stands until one of its members leaves the wall.
 *
 * @param robot null if a person signed it off
 * @param signedBy the name of that person's token, or "an operator"
 */
public record CompletedOperation(
    String id,
    @Link(Member.class) String member,
    @Link(Member.class) @Nullable String joins,
    @Link(Robot.class) @Nullable String robot,
    @Link(Command.class) @Nullable String command,
    @Nullable String signedBy,
    @Nullable String reason,
    Instant at)
    implements Fact {}
