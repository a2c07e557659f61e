package org.plumbline.ontology.team;

/** One thing that a robot does about an {@link Aftermath}. With none, its tree simply goes on. */
public record FollowUp(Kind kind) {
  /** What a robot can do between a result and its next step. */
  public enum Kind {
    /** It is at the member in the stock, so it picks with no new approach. */
    STAY_AT_STOCK,
    /** It does nothing until there is new evidence. */
    WAIT_FOR_EVIDENCE,
    /** It returns what it holds, even the right member. */
    PUT_BACK,
    /** It adds one to its failed releases in a row, which otherwise start again from 0. */
    COUNT_FAILED_RELEASE
  }
}
