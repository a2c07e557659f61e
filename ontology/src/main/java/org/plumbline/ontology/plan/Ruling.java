package org.plumbline.ontology.plan;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/**
 * The gate's verdict on a step that it held back. A step that it passed is on record as a command.
 */
public record Ruling(
    String id,
    @Link(Robot.class) String robot,
    @Link(Member.class) @Nullable String member,
    String action,
    boolean accepted,
    @Each("violation") List<String> violations,
    @Each("violatedRule") List<String> rules,
    Instant at)
    implements Recorded {
  public Ruling {
    violations = Names.sorted(violations);
    rules = Names.sorted(rules);
  }
}
