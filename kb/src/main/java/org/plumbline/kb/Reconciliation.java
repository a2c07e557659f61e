package org.plumbline.kb;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Change;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.Missing;
import org.plumbline.ontology.assembly.Observation;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Seen;
import org.plumbline.ontology.assembly.Standing;
import org.plumbline.ontology.assembly.Status;
import org.plumbline.ontology.assembly.Unsupported;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Prerequisite;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Puts evidence to the reconciliation rules, and records the beliefs that they conclude. */
public final class Reconciliation {
  private final Wall wall;
  private final List<Prerequisite> prerequisites = new ArrayList<>();

  public Reconciliation(Wall wall) {
    this.wall = wall;
    for (Member member : wall.members()) {
      member
          .prerequisites()
          .forEach(needs -> prerequisites.add(new Prerequisite(member.id(), needs)));
    }
  }

  /** Updates the beliefs, and notes each member seen to come or go as a {@link Change}. */
  public Conclusions apply(Event.Evidence evidence, Draft draft, Rules rules) {
    World world = draft.world();
    List<Object> facts = new ArrayList<>(evidence.sightings());
    facts.addAll(wall.members());
    facts.addAll(prerequisites);
    facts.addAll(world.all(Belief.class));
    facts.addAll(world.all(Claim.class));
    facts.addAll(world.all(ConstraintState.class));
    Conclusions found = rules.run(facts);

    Revision revision = new Revision(found);
    String observation = null;
    for (Member member : wall.members()) {
      Belief before = world.get(Belief.class, member.id());
      Belief after = revision.of(before);
      draft.put(after);
      boolean isSeen = after.lastSeen() == Presence.PRESENT;
      if (isSeen != (before.lastSeen() == Presence.PRESENT)) {
        observation = observation == null ? record(evidence, draft) : observation;
        draft.put(
            new Change(
                draft.nextId("change"),
                member.id(),
                isSeen ? Direction.ADDED : Direction.REMOVED,
                observation,
                draft.now()));
      }
    }
    return found;
  }

  private static String record(Event.Evidence evidence, Draft draft) {
    Observation observation = new Observation(draft.nextId("o"), draft.now(), evidence.source());
    draft.put(observation);
    return observation.id();
  }

  /** The rules' conclusions, looked up by member. */
  private static final class Revision {
    private final Conclusions found;
    private final Map<String, Presence> seen = new HashMap<>();
    private final Map<String, Object> verdicts = new HashMap<>();
    private final Set<String> unsupported = new HashSet<>();

    Revision(Conclusions found) {
      this.found = found;
      found.all(Seen.class).forEach(fact -> seen.put(fact.member(), fact.presence()));
      found.all(Missing.class).forEach(fact -> verdicts.put(fact.member(), fact));
      found.all(Standing.class).forEach(fact -> verdicts.put(fact.member(), fact));
      found.all(Unsupported.class).forEach(fact -> unsupported.add(fact.member()));
    }

    Belief of(Belief before) {
      Object verdict = verdicts.get(before.id());
      Status status = verdict instanceof Standing ? Status.INSTALLED : Status.UNINSTALLED;
      Presence lastSeen = seen.getOrDefault(before.id(), before.lastSeen());
      String rule = before.rule();
      if (status != before.status() || lastSeen != before.lastSeen()) {
        rule = verdict == null ? null : found.why(verdict).rule();
      }
      return new Belief(before.id(), status, lastSeen, unsupported.contains(before.id()), rule);
    }
  }
}
