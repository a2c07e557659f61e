package org.plumbline.cell.internal.control;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.kb.Lifecycle;
import org.plumbline.kb.Relations;
import org.plumbline.kb.TaskMemory;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Stance;
import org.plumbline.planning.Corroboration;
import org.plumbline.planning.ErtGate;
import org.plumbline.planning.Outcomes;
import org.plumbline.planning.Transactions;
import org.plumbline.rules.Rules;

/** The world model's share of the loop: scans, proposals, and robots' results. */
public record StepIntake(Rules rules, Tolerances tolerances) {
  Map<Integer, String> scan(Event.Scan scan, Draft draft) {
    Map<Integer, String> entities =
        Tracker.take(
            scan, Transactions.expectedIn(scan.zone(), draft.world()), draft, tolerances, rules);
    Lifecycle.disturb(
        Transactions.afterScan(
            scan.zone(), Set.copyOf(entities.values()), draft, tolerances, rules),
        draft,
        rules);
    Corroboration.afterScan(scan, entities, draft, tolerances, rules);
    TaskLog.scanned(scan, draft);
    // A scan says nothing of a wall, so it ends the wait after a restart only where there is none.
    if (draft.world().all(Member.class).isEmpty()) {
      draft.put(Job.in(draft.world()).withStale(false));
    }
    return entities;
  }

  void takeIn(Report report, Draft draft) {
    Outcomes.record(report, draft, rules);
    Lifecycle.disturb(Transactions.afterResult(report.id(), draft), draft, rules);
  }

  /** The operator may have put the load anywhere, so the robot goes on only after a look. */
  void empty(String robot, Draft draft) {
    Dispatcher.withdraw(robot, draft);
    ConstraintState state = draft.world().get(ConstraintState.class, robot);
    String held = state.holding();
    boolean isMember = held != null && draft.world().find(Member.class, held).isPresent();
    boolean awaitsLook = isMember || state.awaitingLook();
    draft.put(
        new ConstraintState(
            robot, Phase.IDLE, null, null, null, state.lastAnswered(), awaitsLook, false, 0));
    draft.put(Stance.of(robot, draft.world()).awaiting(null));
    if (held != null && !isMember) {
      draft.world().find(Track.class, held).ifPresent(track -> draft.put(track.withHeldBy(null)));
      Lifecycle.disturb(List.of(held), draft, rules);
    }
    String what = held == null ? "emptied" : "took " + held + " out of";
    Notices.note(
        "An operator " + what + " the gripper of " + robot, robot, isMember ? held : null, draft);
  }

  /** Records the ERT and its verdict, and issues the command if it passes. */
  List<ErtGate.Objection> propose(Event.Propose proposal, Draft draft) {
    ErtGate.Judgement judgement = judge(proposal, draft);
    record(proposal, judgement, draft);
    return judgement.objections();
  }

  /** A step that waits for the twin has its rehearsal ordered. */
  public ErtGate.Judgement judge(Event.Propose proposal, Draft draft) {
    ErtGate.Judgement judgement =
        ErtGate.judge(
            JsonBody.parse(proposal.ert()).node(),
            proposal.robot(),
            new Scene(draft.world(), tolerances),
            draft.now(),
            rules);
    judgement.order().ifPresent(order -> TwinOrders.order(order, draft));
    return judgement;
  }

  /** Returns the id of the command, if the ERT passed. */
  @Nullable String record(Event.Propose proposal, ErtGate.Judgement judgement, Draft draft) {
    String command =
        judgement.accepted() ? Dispatcher.issue(judgement.command().orElseThrow(), draft) : null;
    if (command != null) {
      TwinOrders.issued(judgement.command().orElseThrow(), draft);
    }
    String entity =
        judgement
            .command()
            .map(Command::member)
            .filter(id -> draft.world().find(Entity.class, id).isPresent())
            .orElse(null);
    draft.put(
        new Ruling(
            draft.nextId("v"),
            proposal.robot(),
            entity,
            judgement.command().map(Command::step).orElse("a malformed step"),
            judgement.accepted(),
            judgement.objections().stream().map(ErtGate.Objection::message).toList(),
            judgement.objections().stream().map(ErtGate.Objection::rule).toList(),
            proposal.ert(),
            judgement.confirmed(),
            judgement.refuted(),
            command,
            draft.now()));
    return command;
  }

  /** Brings what follows from the entities' places up to date. */
  void deriveBeliefs(Draft draft) {
    Relations.followMembers(draft);
    Relations.update(draft, tolerances);
    TaskMemory.advance(draft, tolerances);
  }
}
