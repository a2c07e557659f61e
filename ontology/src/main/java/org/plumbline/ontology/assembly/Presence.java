package org.plumbline.ontology.assembly;

/** What a camera or a person can say of a member's place. */
public enum Presence {
  PRESENT,
  ABSENT,
  UNKNOWN
}
