package org.plumbline.cell.internal.control;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.kb.Attributions;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.RecentHistory;
import org.plumbline.kb.Reconciliation;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.planning.Agenda;
import org.plumbline.planning.Gate;
import org.plumbline.planning.Obstructions;
import org.plumbline.planning.Planner;
import org.plumbline.planning.internal.Directions;
import org.plumbline.planning.internal.Operations;
import org.plumbline.planning.internal.SharedLoads;
import org.plumbline.rules.RuleFailure;
import org.plumbline.rules.Rules;

/**
 * One turn of the loop, in one commit: event, beliefs, attribution, plan, trees, gate, commit. It
 * has no clock and no thread of its own. A method that throws has changed nothing.
 */
public final class Controller {
  /** The plan phase, which a replay takes from its record. */
  private interface Planning {
    void update(Draft draft, Obstructions people, boolean afterHumanEvent, Rules rules);
  }

  private final CellSetup cell;
  private final KnowledgeBase knowledge;
  private final ReasonRecorder reasons;
  private final Rules rules;
  private final Planner planner;
  private final Dispatcher dispatcher;
  private final StepIntake steps;
  private final TaskRunner tasks;
  private final Directions directions;
  final Deadlines deadlines = new Deadlines();
  final EventHandlers handlers;

  public Controller(CellSetup cell, KnowledgeBase knowledge) {
    this.cell = cell;
    this.knowledge = knowledge;
    reasons = new ReasonRecorder(cell.rules());
    rules = reasons.rules();
    planner = new Planner(cell.wall(), cell.robots(), cell.strategy());
    dispatcher = new Dispatcher(cell.robots());
    steps = new StepIntake(rules, Tracker.tolerances(rules));
    tasks = new TaskRunner(steps);
    directions = new Directions(cell.rules());
    WallEvidence wall = new WallEvidence(new Reconciliation(cell.wall()), rules);
    handlers = new EventHandlers(wall, steps, tasks, deadlines);
  }

  /** A record in memory with the cell's first plan. No driver is connected, so nothing moves. */
  public static KnowledgeBase dryStart(CellSetup cell, Instant now) {
    KnowledgeBase knowledge = KnowledgeBase.inMemory();
    new Controller(cell, knowledge).start(now);
    return knowledge;
  }

  /** Takes the event in and commits all that follows from it. */
  Committed handle(Event event, Instant now) {
    Draft draft = begin(now);
    EventHandlers.Response response = handlers.takeIn(event, draft);
    List<Draft.Edit> edits;
    try {
      edits = decideAndCommit(draft);
    } catch (RuleFailure failure) {
      edits = stopWithoutRules(event, failure, now);
    }
    if (!(edits.isEmpty() && event instanceof Event.Tick)) {
      knowledge.noteInput(() -> EventText.of(event), now, !edits.isEmpty());
    }
    return new Committed(knowledge.world(), edits, response.entities(), response.objections());
  }

  /** An order that keeps robots still counts even when a rule fails on it. The cell then pauses. */
  private List<Draft.Edit> stopWithoutRules(Event event, RuleFailure failure, Instant now) {
    if (!JobState.onlyStops(event)) {
      throw failure;
    }
    Draft draft = begin(now);
    handlers.takeIn(event, draft);
    if (Job.in(draft.world()).mode() == Job.Mode.RUNNING) {
      JobState.setMode(Job.Mode.PAUSED, failure.getMessage(), draft);
    }
    return withdrawAllAndCommit(draft);
  }

  /** The phases from what has been taken in to the commands. */
  private void decide(Draft draft, Planning plan) {
    steps.deriveBeliefs(draft);
    tasks.advance(draft);
    boolean afterHumanEvent = Attributions.settle(draft, rules);
    SharedLoads.follow(draft);
    directions.follow(draft);
    Obstructions people = new Obstructions(cell.wall(), draft.world(), draft.now());
    plan.update(draft, people, afterHumanEvent, rules);
    Operations.update(draft);
    Agenda agenda = new Agenda(draft.world(), people);
    Map<String, Proposal> wanted = dispatcher.tickTrees(agenda, draft.world());
    Map<String, Proposal> passed = Gate.check(wanted, draft, people, rules);
    dispatcher.command(passed, agenda, draft, rules);
    SharedLoads.follow(draft);
    JobState.noteCompletion(draft);
  }

  List<Draft.Edit> start(Instant now) {
    deadlines.startedAt = now;
    Draft draft = begin(now);
    Commissioning.enter(cell, draft);
    return decideAndCommit(draft);
  }

  /** Carries on from another controller, with this one's rules. */
  List<Draft.Edit> takeOver(Controller last, Instant now) {
    deadlines.carryOn(last.deadlines);
    Draft draft = begin(now);
    Commissioning.renew(cell, draft);
    return decideAndCommit(draft);
  }

  /** Tries a take-over and a look at the wall with no commit, so that bad rules fail here. */
  public void tryTakeOver(Instant now) {
    Draft draft = begin(now);
    Commissioning.renew(cell, draft);
    handlers.takeIn(new Event.Evidence("", List.of(), null), draft);
    decide(draft, planner::update);
  }

  /** Decides an event again with no commit, keeping the plan and the deadlines as recorded. */
  public void reconsider(Event event, Draft draft, World recorded) {
    reasons.forget();
    if (event instanceof Event.Tick) {
      recorded.all(Withdrawal.class).forEach(draft::put);
    } else {
      handlers.takeIn(event, draft);
    }
    decide(draft, (again, people, afterHumanEvent, edited) -> Planner.copy(recorded, again));
  }

  /** Pauses the job without asking the rules, which may be what failed. */
  List<Draft.Edit> halt(String reason, Instant now) {
    Draft draft = begin(now);
    JobState.setMode(Job.Mode.PAUSED, reason, draft);
    return withdrawAllAndCommit(draft);
  }

  /** Whether the passing of time alone could change anything. */
  boolean isDue(Instant now) {
    World world = knowledge.world();
    return !world.all(Occupancy.class).isEmpty()
        || !deadlines.overdue(world, now).isEmpty()
        || TaskRunner.isDue(world)
        || directions.isDue(world, now);
  }

  /** Whether a rule's window or wait is running, whose end may let work go on. */
  boolean awaitsTimer() {
    return directions.awaitsTimer();
  }

  CellSetup cell() {
    return cell;
  }

  Tolerances tolerances() {
    return steps.tolerances();
  }

  private Draft begin(Instant now) {
    reasons.forget();
    return new Draft(knowledge.world(), now);
  }

  private List<Draft.Edit> decideAndCommit(Draft draft) {
    decide(draft, planner::update);
    reasons.record(draft);
    return commit(draft);
  }

  private List<Draft.Edit> withdrawAllAndCommit(Draft draft) {
    cell.robots().forEach(robot -> Dispatcher.withdraw(robot.id(), draft));
    return commit(draft);
  }

  private List<Draft.Edit> commit(Draft draft) {
    Dispatcher.noteEnds(draft);
    Notices.record(draft);
    RecentHistory.trim(draft, cell.retention(), directions.lookBack());
    return knowledge.commit(draft);
  }
}
