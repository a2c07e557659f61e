package org.plumbline.ontology.task;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Vector;

/**
 * What the rules would have the running task do next. Of several, the earliest kind counts.
 *
 * @param detail the action to take, the zone that is explored, or the reason for giving up
 * @param nudgeM how far a retry aims from where the gate would
 * @param contextTokens how much of the world a model may be told
 */
public record Decision(Kind kind, String detail, @Nullable Vector nudgeM, int contextTokens) {

  /** In the order of their precedence. */
  public enum Kind {
    WAIT,
    GIVE_UP,
    NOTE_EXPLORED,
    LOOK,
    /** Turn down the step that the gate refused, and all that were to follow it. */
    TURN_DOWN,
    FINISH,
    /** Let a failed step stand. */
    CARRY_ON,
    /** Repair a failed step with another, and keep the plan. */
    ADJUST,
    /** Drop the planned steps. */
    REPLAN,
    ASK_FOR_SUBTASKS,
    SEARCH,
    ASK_FOR_STEPS,
    TAKE_NEXT_STEP
  }

  public static Decision to(Kind kind) {
    return to(kind, "");
  }

  public static Decision to(Kind kind, String detail) {
    return new Decision(kind, detail, null, 0);
  }

  public Decision nudgedBy(double xM, double yM, double zM) {
    return new Decision(kind, detail, new Vector(xM, yM, zM), contextTokens);
  }

  public Decision withContext(int tokens) {
    return new Decision(kind, detail, nudgeM, tokens);
  }
}
