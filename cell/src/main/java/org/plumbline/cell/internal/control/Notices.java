package org.plumbline.cell.internal.control;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.team.Withdrawal;

/** Writes the changes in how the cell is running into its history. */
final class Notices {
  private Notices() {}

  static void record(Draft draft) {
    for (Draft.Edit edit : draft.edits()) {
      Fact before = edit.before();
      Fact after = edit.after();
      if (after instanceof Job job && before instanceof Job was && job.mode() != was.mode()) {
        note(
            "The job is "
                + Names.of(job.mode())
                + (job.reason() == null ? "" : ": " + job.reason()),
            null,
            null,
            draft);
      } else if (after instanceof Withdrawal withdrawal) {
        note(
            withdrawal.id() + " is withdrawn: " + withdrawal.withdrawnBecause(),
            withdrawal.id(),
            null,
            draft);
      } else if (before instanceof Withdrawal withdrawal) {
        note(withdrawal.id() + " is back in service", withdrawal.id(), null, draft);
      } else if (isParked(after) && !isParked(before)) {
        note(
            requireNonNull(after).id() + " failed too often, and waits for an operator",
            null,
            after.id(),
            draft);
      } else if (isParked(before) && !isParked(after)) {
        note(
            requireNonNull(before).id() + " no longer waits for an operator",
            null,
            before.id(),
            draft);
      } else if (after instanceof Assignment now
          && before instanceof Assignment was
          && !now.robots().equals(was.robots())) {
        note(
            now.id()
                + " goes from "
                + Wording.crew(was.robots())
                + " to "
                + Wording.crew(now.robots()),
            null,
            now.id(),
            draft);
      }
    }
  }

  static void note(String text, @Nullable String robot, @Nullable String member, Draft draft) {
    draft.put(new Notice(draft.nextId("n"), text, robot, member, draft.now()));
  }

  private static boolean isParked(@Nullable Fact fact) {
    return fact instanceof Attempts attempts && attempts.parked();
  }
}
