package org.plumbline.ontology.plan;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;

/**
 * The gate's verdict on an ERT, or on an assembly step that it held back. An assembly step that it
 * passed is on record as a command.
 *
 * @param ert the proposal as JSON, or null for an assembly step
 * @param confirmed the stated beliefs that geometry bore out
 * @param refuted those that it contradicted; any other is still a hypothesis
 */
public record Ruling(
    String id,
    @Link(Robot.class) String robot,
    @Link(Member.class) @Nullable String member,
    String action,
    boolean accepted,
    @Each("violation") List<String> violations,
    @Each("violatedRule") List<String> rules,
    @Nullable String ert,
    @Each("confirmedBelief") List<String> confirmed,
    @Each("refutedBelief") List<String> refuted,
    @Link(Command.class) @Nullable String command,
    Instant at)
    implements Recorded {
  public Ruling {
    violations = Names.sorted(violations);
    rules = Names.sorted(rules);
    confirmed = Names.sorted(confirmed);
    refuted = Names.sorted(refuted);
  }
}
