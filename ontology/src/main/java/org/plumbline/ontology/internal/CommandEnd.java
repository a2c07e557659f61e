package org.plumbline.ontology.internal;

import java.time.Instant;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.team.Command;

/** When the command {@code id} was answered, or else withdrawn. */
@Describes(Command.class)
public record CommandEnd(String id, Instant endedAt) implements Fact {}
