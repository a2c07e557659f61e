package org.plumbline.ontology.twin;

import org.plumbline.ontology.Fact;

/** The cell has a physics twin, so its picks are planned and its risky placements rehearsed. */
public record Twin(String id, Choice choice) implements Fact {
  public static final String ID = "twin";

  /** Which candidate is taken. The last two are for comparison. */
  public enum Choice {
    LIKELIEST,
    FIRST_THAT_WORKED,
    /** The gate's own spot, with no rehearsal. */
    CENTRE
  }
}
