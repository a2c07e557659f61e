package org.plumbline.cell.internal.control;

import java.util.List;
import java.util.function.Predicate;
import org.plumbline.kb.People;
import org.plumbline.kb.Reconciliation;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.planning.Outcomes;
import org.plumbline.rules.Rules;

/** Turns sightings of members into beliefs, whoever made them. */
record WallEvidence(Reconciliation reconciliation, Rules rules) {
  /** The waits that one piece of evidence may end: the cell's after a restart, and each robot's. */
  record Ends(boolean restartWait, Predicate<ConstraintState> waitOf) {
    static final Ends EVERY_WAIT = new Ends(true, robot -> true);
    static final Ends NO_WAIT = new Ends(false, robot -> false);
  }

  void takeIn(Event.Evidence evidence, Ends ends, Draft draft) {
    evidence.sightings().forEach(seen -> settle(seen.member(), draft));
    Outcomes.afterSightings(reconciliation.apply(evidence, draft, rules), draft, rules);
    draft.world().all(ConstraintState.class).stream()
        .filter(ends.waitOf())
        .forEach(robot -> draft.put(robot.withAwaitingLook(false)));
    if (ends.restartWait()) {
      draft.put(Job.in(draft.world()).withStale(false));
    }
    if (evidence.occupied() != null) {
      People.occupy(evidence.occupied(), draft);
    }
  }

  /** An operator's word is on one member, and is no look at the wall. */
  void mark(Event.Mark mark, Draft draft) {
    List<Sighting> word = List.of(new Sighting(mark.member(), mark.presence(), 1));
    takeIn(new Event.Evidence("operator", word, null), Ends.NO_WAIT, draft);
  }

  /** A member that is seen in its place, or gone, is no longer out of place. */
  private static void settle(String member, Draft draft) {
    if (draft.world().find(Misplacement.class, member).isPresent()) {
      draft.remove(Misplacement.class, member);
      Notices.note(member + " is no longer out of place", null, member, draft);
    }
  }
}
