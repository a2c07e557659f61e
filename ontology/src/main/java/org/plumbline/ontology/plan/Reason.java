package org.plumbline.ontology.plan;

import java.time.Instant;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;

/**
 * Why a decision went as it did, and under which rules.
 *
 * @param id the id of the record that it explains, or a topic and an id, as in role/stud_1
 * @param chain the facts and rules behind it, one step a line; empty where no rule objected
 */
public record Reason(String id, String rulesVersion, String chain, Instant at) implements Fact {
  /** What can be asked of a member or a robot. Only the latest answer is kept. */
  public enum Topic {
    ROLE,
    ORDER,
    HANDLING,
    CREW,
    BELIEF,
    PARKING,
    WITHDRAWAL,
    HAND_OVER,
    STEERING,
    STANDBY,
    ALERT,
    COST,
    OPERATION;

    /** The id of the reason on this topic for a member or a robot. */
    public String of(String id) {
      return Names.of(this) + "/" + id;
    }
  }
}
