package org.plumbline.cell.internal.control;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.plumbline.kb.Reconciliation;
import org.plumbline.kb.internal.PeopleReports;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.assembly.Seen;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.planning.Outcomes;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Turns sightings of members into beliefs, whoever made them. */
record WallEvidence(Reconciliation reconciliation, Rules rules) {
  /** The waits that one piece of evidence may end: the cell's after a restart, and each robot's. */
  record Ends(boolean restartWait, Predicate<ConstraintState> waitOf) {
    static final Ends EVERY_WAIT = new Ends(true, robot -> true);
    static final Ends NO_WAIT = new Ends(false, robot -> false);
  }

  void takeIn(Event.Evidence evidence, Draft draft) {
    Instant takenAt = evidence.takenAt();
    if (takenAt == null) {
      takeIn(evidence.source(), evidence.sightings(), Ends.EVERY_WAIT, draft);
    } else {
      SinceTaken since = SinceTaken.of(takenAt, List.of(), draft.world());
      takeIn(evidence.source(), since.current(evidence.sightings()), since.ends(), draft);
    }
    if (evidence.occupied() != null) {
      PeopleReports.fromDevice(evidence.source(), evidence.occupied(), takenAt, draft);
    }
  }

  /** It is a look at the wall only if the rules believe something of what it shows. */
  void takeIn(String source, List<Sighting> sightings, Ends ends, Draft draft) {
    Conclusions found =
        reconciliation.apply(new Event.Evidence(source, sightings, null), draft, rules);
    found.all(Seen.class).forEach(seen -> settle(seen.member(), draft));
    Outcomes.afterSightings(found, draft, rules);
    boolean isLook = !found.all(Seen.class).isEmpty();
    // A camera that lists only what is present has no other word for an empty table.
    if (isLook || sightings.isEmpty()) {
      draft.world().all(ConstraintState.class).stream()
          .filter(ends.waitOf())
          .forEach(robot -> draft.put(robot.withAwaitingLook(false)));
    }
    if (isLook && ends.restartWait()) {
      draft.put(Job.in(draft.world()).withStale(false));
    }
  }

  /** An operator's word is on one member, and is no look at the wall. */
  void mark(Event.Mark mark, Draft draft) {
    takeIn(
        "operator", List.of(new Sighting(mark.member(), mark.presence(), 1)), Ends.NO_WAIT, draft);
  }

  /** A member that is seen in its place, or gone, is no longer out of place. */
  private static void settle(String member, Draft draft) {
    if (draft.world().find(Misplacement.class, member).isPresent()) {
      draft.remove(Misplacement.class, member);
      Notices.note(member + " is no longer out of place", null, member, draft);
    }
  }
}
