package org.plumbline.cell.internal.control;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.internal.CompletedOperation;
import org.plumbline.ontology.internal.Impasse;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.OperationTask;
import org.plumbline.ontology.internal.RaisedAlert;
import org.plumbline.ontology.internal.Steering;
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
        String why = job.reason() == null ? "" : ": " + job.reason();
        note("The job is " + Names.of(job.mode()) + why, null, null, draft);
      } else if (after instanceof Withdrawal out) {
        note(out.id() + " is withdrawn: " + out.withdrawnBecause(), out.id(), null, draft);
      } else if (before instanceof Withdrawal withdrawal) {
        note(withdrawal.id() + " is back in service", withdrawal.id(), null, draft);
      } else if (isParked(after) && !isParked(before)) {
        String member = requireNonNull(after).id();
        note(member + " failed too often, and waits for an operator", null, member, draft);
      } else if (isParked(before) && !isParked(after)) {
        String member = requireNonNull(before).id();
        note(member + " no longer waits for an operator", null, member, draft);
      } else if (after instanceof RaisedAlert alert && before == null) {
        note("Alert " + alert.id() + ": " + alert.text(), null, null, draft);
      } else if (before instanceof RaisedAlert alert && after == null) {
        note("Alert " + alert.id() + " is cleared", null, null, draft);
      } else if (after instanceof OnStandby robot && before == null) {
        note(
            robot.id() + " is on standby: " + String.join("; ", robot.reasons()),
            robot.id(),
            null,
            draft);
      } else if (before instanceof OnStandby robot && after == null) {
        note(robot.id() + " is no longer on standby", robot.id(), null, draft);
      } else if (holds(before).isEmpty() != holds(after).isEmpty()) {
        String member = requireNonNullElse(after, before).id();
        String news =
            holds(after).isEmpty()
                ? " is no longer on hold"
                : " is on hold: " + String.join("; ", holds(after));
        note(member + news, null, member, draft);
      } else if (after instanceof CompletedOperation done) {
        note(Wording.of(done), done.robot(), done.member(), draft);
      } else if (after instanceof OperationTask task
          && task.parked()
          && before instanceof OperationTask was
          && !was.parked()) {
        note(task.id() + " failed too often, and waits for an operator", task.robot(), null, draft);
      } else if (after instanceof Impasse impasse) {
        note(
            Wording.crew(impasse.robots()) + " could not get to " + impasse.id(),
            null,
            impasse.id(),
            draft);
      } else if (after instanceof Assignment now
          && before instanceof Assignment was
          && !now.robots().equals(was.robots())) {
        String move = Wording.crew(was.robots()) + " to " + Wording.crew(now.robots());
        note(now.id() + " goes from " + move, null, now.id(), draft);
      }
    }
  }

  static void note(String text, @Nullable String robot, @Nullable String member, Draft draft) {
    draft.put(new Notice(draft.nextId("n"), text, robot, member, draft.now()));
  }

  private static List<String> holds(@Nullable Fact fact) {
    return fact instanceof Steering member ? member.holds() : List.of();
  }

  private static boolean isParked(@Nullable Fact fact) {
    return fact instanceof Attempts attempts && attempts.parked();
  }
}
