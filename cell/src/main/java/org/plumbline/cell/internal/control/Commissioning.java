package org.plumbline.cell.internal.control;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.design.Grounds;
import org.plumbline.input.BadInput;
import org.plumbline.kb.internal.site.SiteRecord;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Opening;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.internal.Impasse;
import org.plumbline.ontology.internal.SharedStock;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.ontology.plan.RulesInForce;
import org.plumbline.ontology.plan.TurnShift;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Resting;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.sight.CameraState;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.ForceLimits;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.planning.Demands;
import org.plumbline.rules.RuleBook;

/** Enters a cell's design and team into the record, for a new job or one that carries on. */
public final class Commissioning {
  private Commissioning() {}

  public static void enter(CellSetup cell, Draft draft) {
    Optional<Job> earlier = draft.world().find(Job.class, Job.ID);
    draft.put(
        earlier
            .map(job -> job.restarted(draft.now()))
            .orElse(new Job(Job.ID, Job.Mode.RUNNING, null, false, draft.now(), null)));
    earlier.ifPresent(job -> Notices.note("The controller restarted", null, null, draft));
    enterTeam(cell, draft);
    enterWall(cell.wall(), draft);
    enterScene(cell, draft);
    enterCamera(cell, draft);
    TwinOrders.commission(cell.givens(), draft);
    enterRules(cell, draft);
  }

  /** Enters all that depends on the rules again, when they have changed under a running job. */
  static void renew(CellSetup cell, Draft draft) {
    cell.robots().forEach(draft::put);
    enterWall(cell.wall(), draft);
    enterRules(cell, draft);
  }

  private static void enterRules(CellSetup cell, Draft draft) {
    RuleBook book = cell.rules().book();
    RulesInForce inForce = new RulesInForce(Job.ID, book.version(), book.overrides());
    Optional<RulesInForce> old = draft.world().find(RulesInForce.class, Job.ID);
    if (old.isPresent() && !old.get().rulesVersion().equals(book.version())) {
      String own = book.overrides().isEmpty() ? "" : ": " + String.join("; ", book.overrides());
      Notices.note("The rules are now version " + book.version() + own, null, null, draft);
    }
    draft.put(inForce);
    SiteRecord.enter(cell.knowledge(), draft)
        .forEach(news -> Notices.note(news, null, null, draft));
    for (Grounds grounds : cell.grounds()) {
      String member = cell.wall().members().get(grounds.number() - 1).id();
      grounds.role().renew(Reason.Topic.ROLE.of(member), cell.rules(), draft);
      grounds.order().renew(Reason.Topic.ORDER.of(member), cell.rules(), draft);
    }
    Demands.record(draft, cell.rules());
  }

  /** The cell file says what was there at the start. From then on, the record knows better. */
  private static void enterScene(CellSetup cell, Draft draft) {
    Drafts.replaceAll(Zone.class, given(Zone.class, cell), draft);
    Stream.of(Entity.class, Part.class, Joint.class)
        .<Fact>flatMap(type -> given(type, cell).stream())
        .filter(fact -> draft.base().find(fact.getClass(), fact.id()).isEmpty())
        .forEach(draft::put);
    given(Attitude.class, cell).stream()
        .filter(attitude -> draft.base().find(Track.class, attitude.id()).isEmpty())
        .forEach(draft::put);
    given(Track.class, cell).stream()
        .filter(track -> draft.base().find(Track.class, track.id()).isEmpty())
        .forEach(track -> draft.put(track.seen(track.covarianceM2(), draft.now())));
  }

  /** A misplacement goes when no camera could now correct it. */
  private static void enterCamera(CellSetup cell, Draft draft) {
    List<CameraState> cameras = given(CameraState.class, cell);
    Drafts.replaceAll(CameraState.class, cameras, draft);
    Drafts.removeIf(
        Misplacement.class,
        off -> cameras.isEmpty() || !cell.wall().ids().contains(off.id()),
        draft);
  }

  private static Stance carriedOn(Stance known, Stance stated) {
    String zone =
        stated.inZone() == null || known.inZone() == null ? stated.inZone() : known.inZone();
    return stated.with(zone, known.gripperClosed()).awaiting(known.awaitingScanFor());
  }

  private static <T extends Fact> List<T> given(Class<T> type, CellSetup cell) {
    return cell.givens().stream().filter(type::isInstance).map(type::cast).toList();
  }

  private static void enterTeam(CellSetup cell, Draft draft) {
    Set<String> ids = cell.robots().stream().map(Robot::id).collect(Collectors.toSet());
    for (Robot robot : draft.world().all(Robot.class)) {
      if (!ids.contains(robot.id())) {
        refuseIfLoaded(robot.id(), draft.world());
        Dispatcher.withdraw(robot.id(), draft);
        Stream.of(ConstraintState.class, Withdrawal.class, Hold.class, Stance.class)
            .forEach(type -> draft.remove(type, robot.id()));
        Notices.note(robot.id() + " is no longer in the cell", robot.id(), null, draft);
      }
    }
    Drafts.replaceAll(Robot.class, cell.robots(), draft);
    Drafts.replaceAll(ForceLimits.class, given(ForceLimits.class, cell), draft);
    Point shared = cell.equipment().sharedStockM();
    Drafts.replaceAll(
        SharedStock.class,
        cell.robots().stream()
            .filter(robot -> robot.armModel() != null && !robot.stockM().equals(shared))
            .map(arm -> new SharedStock(arm.id(), shared))
            .toList(),
        draft);
    for (Stance stated : given(Stance.class, cell)) {
      Optional<Stance> known = draft.world().find(Stance.class, stated.id());
      draft.put(known.map(it -> carriedOn(it, stated)).orElse(stated));
    }
    ids.stream()
        .filter(id -> draft.world().find(ConstraintState.class, id).isEmpty())
        .sorted()
        .forEach(id -> draft.put(ConstraintState.idle(id)));
  }

  /** Under a new name the robot would be sent to fetch with a full gripper. */
  private static void refuseIfLoaded(String robot, World world) {
    ConstraintState state = world.get(ConstraintState.class, robot);
    Optional<String> load =
        Optional.ofNullable(state.holding())
            .map(held -> "holds " + held)
            .or(
                () ->
                    Optional.ofNullable(state.openCommand())
                        .map(open -> world.get(Command.class, open))
                        .filter(open -> open.skill() == Skill.PICK)
                        .map(pick -> "may have picked " + pick.member()));
    if (load.isPresent()) {
      throw new BadInput(
          "The cell file no longer has the robot %1$s, which %2$s. Start with %1$s in the cell file, and pause. Empty its gripper, and run 'plumbline emptied %1$s'. Then rename or remove it."
              .formatted(robot, load.get()));
    }
  }

  private static void enterWall(Wall wall, Draft draft) {
    for (Member old : draft.world().all(Member.class)) {
      if (!wall.ids().contains(old.id())) {
        Stream.of(
                Attempts.class,
                Impasse.class,
                TurnShift.class,
                Entity.class,
                Track.class,
                Resting.class)
            .forEach(type -> draft.remove(type, old.id()));
        Notices.note(old.id() + " is no longer in the design", null, old.id(), draft);
      }
    }
    Drafts.replaceAll(Design.class, List.of(wall.design()), draft);
    Drafts.replaceAll(Opening.class, wall.openings(), draft);
    Drafts.replaceAll(Member.class, wall.members(), draft);
    Drafts.replaceAll(
        Belief.class,
        wall.ids().stream()
            .map(id -> draft.world().find(Belief.class, id).orElse(Belief.initial(id)))
            .toList(),
        draft);
  }
}
