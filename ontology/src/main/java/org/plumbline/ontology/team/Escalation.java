package org.plumbline.ontology.team;

/** Trying again will not help: the diagnosed member is parked, or its robot is withdrawn. */
public record Escalation(Kind kind, String reason) {
  /** What to set aside. */
  public enum Kind {
    PARK_MEMBER,
    WITHDRAW_ROBOT
  }
}
