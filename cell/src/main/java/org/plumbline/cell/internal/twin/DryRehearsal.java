package org.plumbline.cell.internal.twin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.config.TwinSection;
import org.plumbline.cell.internal.control.Drafts;
import org.plumbline.cell.internal.control.StepIntake;
import org.plumbline.cell.internal.control.TwinOrders;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.twin.Rehearsal;
import org.plumbline.ontology.twin.Twin;
import org.plumbline.ontology.twin.TwinOrder;
import org.plumbline.planning.ErtGate;
import org.plumbline.planning.Goals;
import org.plumbline.robot.twin.TwinSetup;

/**
 * Takes one step through the gate and the twin on a copy of the world, with whatever has to come
 * before it.
 */
public final class DryRehearsal {
  /**
   * The gate's last word.
   *
   * @param answer the twin's last answer, if the step got as far as that
   */
  public record Outcome(
      String action, ErtGate.Judgement judgement, Optional<TwinRehearsal.Answer> answer) {}

  private final CellSetup cell;
  private final TwinSetup setup;
  private final String robot;
  private final StepIntake steps;
  private final TwinRehearsal.Sources sources;
  private final Draft draft;

  /** The goals stand for those of a task, so that the grasp and the release are chosen for them. */
  public DryRehearsal(
      CellSetup cell,
      TwinSetup setup,
      String robot,
      List<Relation> goals,
      Draft draft,
      TwinRehearsal.Sources sources) {
    this.cell = cell;
    this.setup = setup;
    this.robot = robot;
    this.sources = sources;
    this.draft = draft;
    steps = new StepIntake(cell.rules(), Tracker.tolerances(cell.rules()));
    TwinOrders.commission(TwinSection.factsOf(setup, Twin.Choice.LIKELIEST), draft);
    Stream.of(RobotTask.class, Subtask.class, Rehearsal.class)
        .forEach(type -> Drafts.clear(type, draft));
    List<String> bound =
        Goals.bound(goals.stream().map(Relation::toString).toList(), robot, draft.world());
    List<String> known =
        Stream.concat(
                draft.world().all(Entity.class).stream(), draft.world().all(Zone.class).stream())
            .map(Fact::id)
            .toList();
    for (String name :
        bound.stream().flatMap(goal -> Relation.parse(goal).args().stream()).toList()) {
      if (!known.contains(name)) {
        throw new BadInput(
            "A goal names '%s', which is no entity or zone. %s"
                .formatted(name, Spelling.suggest(name, known)));
      }
    }
    draft.put(
        new RobotTask("dry", robot, null, bound, RobotTask.State.RUNNING, null, draft.now(), null));
  }

  /**
   * A refusal that names an action as its remedy, such as the pick before a place, has that action
   * taken first.
   */
  public Outcome of(ObjectNode ert) {
    return attempt(ert, new HashSet<>());
  }

  private Outcome attempt(ObjectNode ert, Set<String> remediesTried) {
    Outcome outcome = rehearsed(ert);
    Optional<String> remedy =
        outcome.judgement.objections().stream()
            .map(ErtGate.Objection::remedy)
            .map(each -> "Idle".equals(each) ? puttingDown() : each)
            .filter(
                each ->
                    each != null
                        && each.matches("(Pick|Place|Rotate|Move|Navigate)\\(.*|OpenGripper"))
            .filter(remediesTried::add)
            .findFirst();
    if (remedy.isEmpty()) {
      return outcome;
    }
    Outcome before = attempt(ErtGate.bare(remedy.get()), remediesTried);
    if (!before.judgement.accepted()) {
      return before;
    }
    Command command = before.judgement.command().orElseThrow();
    TwinOrders.issued(command, draft);
    World after = ErtGate.assumeDone(command, draft.world());
    Stream.of(Track.class, ConstraintState.class, Stance.class, Posture.class)
        .forEach(type -> after.all(type).forEach(draft::put));
    return attempt(ert, remediesTried);
  }

  private String puttingDown() {
    return Optional.ofNullable(draft.world().get(ConstraintState.class, robot).holding())
        .flatMap(held -> draft.world().find(Track.class, held))
        .map(held -> "Place(" + held.id() + ", " + held.zone() + ")")
        .orElse("OpenGripper");
  }

  private Outcome rehearsed(ObjectNode ert) {
    Event.Propose proposal = new Event.Propose(robot, ert.toString());
    String action = ert.path("action_proposal").asText();
    ErtGate.Judgement first = steps.judge(proposal, draft);
    Scene scene = new Scene(draft.world(), steps.tolerances());
    Optional<TwinRehearsal.Answer> answer =
        scene.world().all(TwinOrder.class).stream()
            .filter(order -> order.robot().equals(robot))
            .findFirst()
            .map(order -> new TwinRehearsal(order, cell, setup, scene, sources).run());
    answer.ifPresent(found -> TwinOrders.takeIn(found.event(), draft));
    return new Outcome(action, answer.isEmpty() ? first : steps.judge(proposal, draft), answer);
  }
}
