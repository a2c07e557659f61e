package org.plumbline.ontology.task;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;

/**
 * An answer from the planner that led nowhere. These are kept until one leads to a step.
 *
 * @param action the step that was proposed, if there was one
 */
public record Rebuff(
    String id,
    Need need,
    Defect flaw,
    @Nullable String action,
    @Each("violation") List<String> violations)
    implements Fact {

  /** What was wrong with it. */
  public enum Defect {
    /** The rules refused it, or it could not be read. */
    REJECTED,
    /** The planner holds that the task cannot be done. */
    DECLINED,
    /** The model could not be reached, refused, or had spent its budget. */
    UNANSWERED
  }

  public Rebuff {
    violations = Names.sorted(violations);
  }

  /** The violations as one text. */
  public String why() {
    return String.join(" ", violations);
  }
}
