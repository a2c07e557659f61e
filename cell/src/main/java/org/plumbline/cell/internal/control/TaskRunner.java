package org.plumbline.cell.internal.control;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.input.BadInput;
import org.plumbline.kb.TaskMemory;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.task.Consultation;
import org.plumbline.ontology.task.Decision;
import org.plumbline.ontology.task.ModelSpend;
import org.plumbline.ontology.task.Need;
import org.plumbline.ontology.task.PlannedStep;
import org.plumbline.ontology.task.Rebuff;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.Visit;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.ErtGate;
import org.plumbline.planning.Goals;
import org.plumbline.planning.Supervision;
import org.plumbline.planning.TaskPlan;

/**
 * Tasks' share of the loop: VLM-DEWM's Algorithms 1 and 2, a turn at a time. The rules decide each
 * turn, and all that a task knows is in the record.
 */
record TaskRunner(StepIntake steps) {
  /** Decisions that one event may lead to. The built-in rules need a few; a site's might circle. */
  private static final int MOST_TURNS = 100;

  /** Whether a task is waiting on nothing but time or a scan. */
  static boolean isDue(World world) {
    return RobotTask.running(world).filter(task -> isFree(task, world)).isPresent();
  }

  /** Moves the running task on as far as it can go now, and starts the next when it ends. */
  void advance(Draft draft) {
    RobotTask.running(draft.world()).ifPresent(task -> TaskLog.follow(task, draft));
    for (int turns = 0; turns < MOST_TURNS; turns++) {
      if (RobotTask.running(draft.world()).isEmpty()) {
        draft.world().all(RobotTask.class).stream()
            .filter(task -> !task.isOver())
            .findFirst()
            .ifPresent(task -> TaskLog.start(task, draft));
      }
      RobotTask task = RobotTask.running(draft.world()).orElse(null);
      if (task != null && draft.world().find(Robot.class, task.robot()).isEmpty()) {
        TaskLog.end(
            task, RobotTask.State.FAILED, task.robot() + " is no longer in the cell.", draft);
      } else if (task == null || !isFree(task, draft.world()) || !turn(task, draft)) {
        return;
      }
    }
  }

  private static boolean isFree(RobotTask task, World world) {
    return world.all(Consultation.class).isEmpty()
        && world.get(ConstraintState.class, task.robot()).openCommand() == null;
  }

  /** Acts on one decision, and says whether another may follow at once. */
  private boolean turn(RobotTask unbound, Draft draft) {
    Goals.bind(unbound, draft);
    TaskMemory.advance(draft, steps.tolerances());
    RobotTask task = draft.world().get(RobotTask.class, unbound.id());
    Supervision.Course course = decide(task, List.of(), draft);
    Decision decision = course.decision();
    if (course.sought().isEmpty()) {
      TaskLog.endSearch(draft);
    }
    switch (decision.kind()) {
      case WAIT -> {
        return false;
      }
      case GIVE_UP -> TaskLog.end(task, RobotTask.State.FAILED, decision.detail(), draft);
      case FINISH -> TaskLog.end(task, RobotTask.State.COMPLETED, null, draft);
      case NOTE_EXPLORED -> {
        draft.put(Visit.of(decision.detail(), draft.world()).asExplored());
        Drafts.clear(PlannedStep.class, draft);
      }
      case LOOK -> {
        return attempt(task, ertOf(decision), null, () -> {}, draft);
      }
      case CARRY_ON -> settle(course, draft);
      case ADJUST -> {
        return attempt(task, ertOf(decision), null, () -> settle(course, draft), draft);
      }
      case REPLAN, TURN_DOWN -> {
        settle(course, draft);
        Drafts.clear(PlannedStep.class, draft);
      }
      case ASK_FOR_SUBTASKS -> {
        settle(course, draft);
        consult(task, Need.SUBTASKS, decision, draft);
      }
      case SEARCH -> consult(task, Need.SEARCH, decision, draft);
      case ASK_FOR_STEPS -> consult(task, Need.WORK, decision, draft);
      case TAKE_NEXT_STEP -> {
        PlannedStep next = draft.world().all(PlannedStep.class).stream().findFirst().orElse(null);
        if (next == null) {
          return false;
        }
        Runnable spent = () -> draft.remove(PlannedStep.class, next.id());
        return attempt(task, next.ert(), next.need(), spent, draft);
      }
    }
    return true;
  }

  private Supervision.Course decide(
      RobotTask task, List<ErtGate.Objection> objections, Draft draft) {
    return Supervision.decide(
        task, objections, new Scene(draft.world(), steps.tolerances()), draft.now(), steps.rules());
  }

  /** Puts a step to the gate. {@code spent} runs unless the rules keep the step for later. */
  private boolean attempt(
      RobotTask task, String ert, @Nullable Need need, Runnable spent, Draft draft) {
    Event.Propose proposal = new Event.Propose(task.robot(), ert);
    ErtGate.Judgement judgement = steps.judge(proposal, draft);
    Decision instead =
        judgement.accepted() ? null : decide(task, judgement.objections(), draft).decision();
    if (instead != null && instead.kind() == Decision.Kind.WAIT) {
      return false;
    }
    String command = steps.record(proposal, judgement, draft);
    if (instead != null && instead.kind() == Decision.Kind.LOOK && !ertOf(instead).equals(ert)) {
      return attempt(task, ertOf(instead), null, () -> {}, draft);
    }
    spent.run();
    if (command == null) {
      TaskLog.rebuff(
          requireNonNullElse(need, Need.WORK),
          Rebuff.Defect.REJECTED,
          judgement.command().map(Command::step).orElse(null),
          judgement.objections().stream().map(ErtGate.Objection::message).toList(),
          draft);
      return true;
    }
    TaskLog.issued(task, command, need, draft);
    if (need != null) {
      Drafts.clear(Rebuff.class, draft);
    }
    return false;
  }

  private static String ertOf(Decision decision) {
    ObjectNode ert = ErtGate.bare(decision.detail());
    Optional.ofNullable(decision.nudgeM())
        .ifPresent(nudge -> ert.set("adjust_m", Json.tree(nudge)));
    return ert.toString();
  }

  private static void settle(Supervision.Course course, Draft draft) {
    course.setback().ifPresent(step -> draft.put(step.recoveredBy(course.rule())));
  }

  private static void consult(RobotTask task, Need need, Decision decision, Draft draft) {
    Drafts.clear(PlannedStep.class, draft);
    draft.put(new Consultation(draft.nextId("ask"), task.id(), need, decision.contextTokens()));
  }

  /** An answer to a question that is no longer open is paid for, and otherwise ignored. */
  void takeIn(Event.Advice advice, Draft draft) {
    World world = draft.world();
    if (advice.cost().modelCalls() > 0
        && world.find(RobotTask.class, advice.cost().id()).isPresent()) {
      draft.put(ModelSpend.of(advice.cost().id(), world).plus(advice.cost()));
    }
    Consultation asked = world.find(Consultation.class, advice.consultation()).orElse(null);
    if (asked == null) {
      return;
    }
    draft.remove(Consultation.class, asked.id());
    if (advice.flaw() != null) {
      TaskLog.rebuff(asked.need(), advice.flaw(), null, List.of(advice.text()), draft);
    } else if (asked.need() == Need.SUBTASKS) {
      adopt(JsonBody.parse(advice.text()).node(), world.get(RobotTask.class, asked.task()), draft);
    } else {
      JsonNode planned = JsonBody.parse(advice.text()).node();
      for (int index = 0; index < planned.size(); index++) {
        draft.put(
            new PlannedStep(
                String.valueOf(index + 1), asked.need(), planned.get(index).toString()));
      }
    }
  }

  /** The goals of the first plan stay, so that a model cannot finish by asking for less. */
  private void adopt(JsonNode json, RobotTask task, Draft draft) {
    List<String> violations;
    try {
      TaskPlan plan = TaskPlan.read(json);
      violations = plan.violations(task.robot(), draft.world(), steps.rules());
      if (violations.isEmpty()) {
        draft.put(task.goals().isEmpty() ? task.withGoals(plan.goals()) : task);
        TaskMemory.replace(plan.subtasks(), draft);
        Drafts.clear(Rebuff.class, draft);
        return;
      }
    } catch (BadInput malformed) {
      violations = List.of(String.valueOf(malformed.getMessage()));
    }
    TaskLog.rebuff(Need.SUBTASKS, Rebuff.Defect.REJECTED, null, violations, draft);
  }
}
