package org.plumbline.cell;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.kb.Attributions;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.People;
import org.plumbline.kb.RecentHistory;
import org.plumbline.kb.Reconciliation;
import org.plumbline.kb.TaskMemory;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.planning.ErtGate;
import org.plumbline.planning.Obstructions;
import org.plumbline.planning.Outcomes;
import org.plumbline.planning.Planner;
import org.plumbline.planning.Retries;
import org.plumbline.rules.Rules;

/**
 * One turn of the loop: from an event to beliefs, the plan and commands, in one commit. It has no
 * clock and no thread of its own.
 */
final class Controller {
  private final Cell cell;
  private final KnowledgeBase knowledge;
  private final Reasons reasons;
  private final Rules rules;
  private final Reconciliation reconciliation;
  private final Planner planner;
  private final Dispatcher dispatcher;
  private final Steps steps;
  private final Tasks tasks;
  private Instant startedAt = Instant.EPOCH;

  Controller(Cell cell, KnowledgeBase knowledge) {
    this.cell = cell;
    this.knowledge = knowledge;
    this.reasons = new Reasons(cell.rules());
    this.rules = reasons.rules();
    this.reconciliation = new Reconciliation(cell.wall());
    this.planner = new Planner(cell.wall(), cell.robots(), cell.strategy());
    this.steps = new Steps(rules, Tracker.tolerances(rules));
    this.tasks = new Tasks(steps);
    this.dispatcher = new Dispatcher(cell.robots());
  }

  List<Draft.Edit> start(Instant now) {
    startedAt = now;
    Draft draft = begin(now);
    Commissioning.enter(cell, draft);
    return decide(draft);
  }

  /** Takes the event in and commits all that follows from it. If it throws, nothing has changed. */
  Receipt handle(Event event, Instant now) {
    Draft draft = begin(now);
    Receipt answer = takeInAny(event, draft);
    List<Draft.Edit> edits = decide(draft);
    if (!(edits.isEmpty() && event instanceof Event.Tick)) {
      knowledge.noteInput(() -> EventText.of(event), now, !edits.isEmpty());
    }
    return new Receipt(knowledge.world(), edits, answer.entities(), answer.objections());
  }

  /**
   * Carries on from another controller, with this one's rules. If it throws, nothing has changed.
   */
  List<Draft.Edit> takeOver(Controller last, Instant now) {
    startedAt = last.startedAt;
    Draft draft = begin(now);
    Commissioning.renew(cell, draft);
    return decide(draft);
  }

  /**
   * Tries a take-over and a look at the wall on a copy, from any thread, so that rules that would
   * fail do so here.
   */
  void rehearse(Instant now) {
    Draft draft = begin(now);
    Commissioning.renew(cell, draft);
    takeInAny(new Event.Evidence("", List.of(), null), draft);
    follow(draft, (people, byHand) -> planner.update(draft, people, byHand, rules));
  }

  /**
   * Decides an event again with no commit, keeping the plan and the deadlines of its recorded
   * outcome.
   */
  void reconsider(Event event, Draft draft, World recorded) {
    reasons.forget();
    if (event instanceof Event.Tick) {
      recorded.all(Withdrawal.class).forEach(draft::put);
    } else {
      takeInAny(event, draft);
    }
    follow(draft, (people, byHand) -> Planner.copy(recorded, draft));
  }

  Cell cell() {
    return cell;
  }

  private Draft begin(Instant now) {
    reasons.forget();
    return new Draft(knowledge.world(), now);
  }

  /** Returns what the sender is to be told, with no edits yet. */
  private Receipt takeInAny(Event event, Draft draft) {
    Map<Integer, String> entities = Map.of();
    List<ErtGate.Objection> objections = List.of();
    if (event instanceof Event.Scan scan) {
      entities = steps.scan(scan, draft);
    } else if (event instanceof Event.View view) {
      entities = views(draft).take(view);
    } else if (event instanceof Event.SecondOpinion opinion) {
      views(draft).take(opinion);
    } else if (event instanceof Event.Rehearsed answer) {
      Rehearsals.takeIn(answer, draft);
    } else if (event instanceof Event.Propose proposal) {
      objections = steps.propose(proposal, draft);
    } else if (!tasks.takeIn(event, draft)) {
      takeIn(event, draft);
    }
    return new Receipt(draft.world(), List.of(), entities, objections);
  }

  Tolerances tolerances() {
    return steps.tolerances();
  }

  /** Pauses the job without asking the rules, which may be what failed. */
  List<Draft.Edit> halt(String reason, Instant now) {
    Draft draft = begin(now);
    setMode(Job.Mode.PAUSED, reason, draft);
    cell.robots().forEach(robot -> Dispatcher.withdraw(robot.id(), draft));
    return commit(draft);
  }

  /** Whether the passing of time alone could change anything. */
  boolean isDue(Instant now) {
    World world = knowledge.world();
    return !world.all(Occupancy.class).isEmpty()
        || !overdue(world, now).isEmpty()
        || Tasks.isDue(world);
  }

  private Views views(Draft draft) {
    return new Views(draft, evidence -> takeIn(evidence, draft), scan -> steps.scan(scan, draft));
  }

  private void takeIn(Event event, Draft draft) {
    if (event instanceof Event.Evidence evidence) {
      Views.settle(evidence.sightings(), draft);
      Outcomes.afterSightings(reconciliation.apply(evidence, draft, rules), draft, rules);
      draft
          .world()
          .all(ConstraintState.class)
          .forEach(state -> draft.put(state.withAwaitingLook(false)));
      draft.put(Job.in(draft.world()).withStale(false));
      if (evidence.occupied() != null) {
        People.occupy(evidence.occupied(), draft);
      }
    } else if (event instanceof Event.Mark mark) {
      Event.Evidence word =
          new Event.Evidence(
              "operator", List.of(new Sighting(mark.member(), mark.presence(), 1)), null);
      Views.settle(word.sightings(), draft);
      Outcomes.afterSightings(reconciliation.apply(word, draft, rules), draft, rules);
    } else if (event instanceof Event.Result result) {
      Outcomes.record(result.report(), draft, rules);
      steps.afterResult(result.report(), draft);
    } else if (event instanceof Event.SetTask task) {
      TaskMemory.replace(task.subtasks(), draft);
    } else if (event instanceof Event.Retry retry) {
      Outcomes.retry(retry.member(), draft);
    } else if (event instanceof Event.SetMode change) {
      setMode(change.mode(), change.reason(), draft);
    } else if (event instanceof Event.Withdraw order) {
      draft.put(new Withdrawal(order.robot(), order.reason()));
    } else if (event instanceof Event.Return order) {
      Retries.returnToService(order.robot(), draft);
    } else if (event instanceof Event.People people) {
      People.occupy(people.occupied(), draft);
    } else {
      overdue(draft.world(), draft.now())
          .forEach(
              command ->
                  draft.put(
                      new Withdrawal(
                          command.robot(), "it did not answer " + command.id() + " in time")));
    }
  }

  private List<Draft.Edit> decide(Draft draft) {
    follow(draft, (people, byHand) -> planner.update(draft, people, byHand, rules));
    reasons.record(draft);
    return commit(draft);
  }

  /** From what has been taken in to the plan and the commands. */
  private void follow(Draft draft, BiConsumer<Obstructions, Boolean> plan) {
    steps.derive(draft);
    tasks.advance(draft);
    boolean byHand = Attributions.settle(draft, rules);
    Obstructions people = new Obstructions(cell.wall(), draft.world(), draft.now());
    plan.accept(people, byHand);
    dispatcher.dispatch(draft, people, rules);
    Job job = Job.in(draft.world());
    boolean complete =
        !cell.wall().members().isEmpty()
            && draft.world().all(Misplacement.class).isEmpty()
            && draft.world().all(Belief.class).stream().allMatch(Belief::installed);
    if (complete != (job.finishedAt() != null)) {
      draft.put(job.withFinishedAt(complete ? draft.now() : null));
    }
  }

  private List<Draft.Edit> commit(Draft draft) {
    Notices.record(draft);
    RecentHistory.trim(draft, cell.retention());
    return knowledge.commit(draft);
  }

  private static void setMode(Job.Mode mode, @Nullable String reason, Draft draft) {
    Job job = Job.in(draft.world());
    if (job.mode() != Job.Mode.ABORTED) {
      draft.put(job.withMode(mode, reason));
    }
  }

  /** A robot could not answer while the controller was down, so its time starts again. */
  private List<Command> overdue(World world, Instant now) {
    return Progress.openCommands(world).stream()
        .filter(
            command ->
                now.isAfter(command.deadline())
                    && now.isAfter(world.get(Robot.class, command.robot()).deadlineFrom(startedAt)))
        .toList();
  }
}
