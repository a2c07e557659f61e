package org.plumbline.ontology.assembly;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.design.Member;

/**
 * What is believed of a member.
 *
 * @param lastSeen the last accepted sighting; an installed member not last seen present is inferred
 * @param rule the rule that last changed the status or the sighting
 */
@Describes(Member.class)
public record Belief(
    String id, Status status, Presence lastSeen, boolean unsupported, @Nullable String rule)
    implements Fact {

  /** The belief before any evidence: the table is empty. */
  public static Belief initial(String member) {
    return new Belief(member, Status.UNINSTALLED, Presence.UNKNOWN, false, null);
  }

  public boolean installed() {
    return status == Status.INSTALLED;
  }
}
