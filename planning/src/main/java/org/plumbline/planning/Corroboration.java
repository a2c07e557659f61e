package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.RobotSighting;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Mismatch;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;
import org.plumbline.rules.Rules;

/**
 * Checks against a scan what only the robot had vouched for: where it is, its jaws, the turn of its
 * load, and the joint that it moved. What the scan shows wins.
 */
public final class Corroboration {
  private final Draft draft;
  private final Tolerances tolerances;
  private final Rules rules;

  private Corroboration(Draft draft, Tolerances tolerances, Rules rules) {
    this.draft = draft;
    this.tolerances = tolerances;
    this.rules = rules;
  }

  /** Follows up a scan that the tracker has taken in; {@code entities} is what it made of it. */
  public static void afterScan(
      Event.Scan scan,
      Map<Integer, String> entities,
      Draft draft,
      Tolerances tolerances,
      Rules rules) {
    Corroboration check = new Corroboration(draft, tolerances, rules);
    entities.forEach(
        (index, id) ->
            scan.detections().get(index).joints().forEach(joint -> check.joint(joint.of(id))));
    scan.robots().forEach(check::robot);
  }

  private void joint(Joint seen) {
    // A scan tells how far a joint is open. How it is built is known from before.
    Joint joint =
        draft
            .base()
            .find(Joint.class, seen.id())
            .map(known -> known.openedTo(seen.openShare()))
            .orElse(seen);
    draft.put(joint);
    for (Posture posture : draft.world().all(Posture.class)) {
      if (posture.gripsHandle() && joint.id().equals(posture.atHandleOf())) {
        Mechanism mechanism = Mechanism.of(joint, draft.world());
        draft.put(posture.withTool(mechanism.toolAt(joint.openShare()), joint.id(), true));
        Stance stance = Stance.of(posture.id(), draft.world());
        Optional.ofNullable(stance.awaitingScanFor())
            .map(id -> draft.world().get(Command.class, id))
            .filter(command -> command.skill() == Skill.OPERATE)
            .ifPresent(
                command -> {
                  draft.put(stance.awaiting(null));
                  settle(command, mechanism);
                });
      }
    }
  }

  private void settle(Command command, Mechanism mechanism) {
    double intended = mechanism.shareAt(requireNonNull(command.goalM()), command.goalYawDeg());
    double share = mechanism.joint().openShare();
    if (Math.abs(share - intended) > tolerances.endShare()) {
      String form = mechanism.joint().partOf() + " is %.0f%% open";
      diagnose(
          command,
          String.format(Locale.ROOT, form, 100 * intended),
          String.format(Locale.ROOT, form, 100 * share),
          mechanism.handleAt(share).distanceTo(mechanism.handleAt(intended)));
    }
  }

  private void robot(RobotSighting seen) {
    ConstraintState state = draft.world().find(ConstraintState.class, seen.robot()).orElse(null);
    // A robot in the middle of a step may be anywhere between its start and its end.
    if (state == null || state.openCommand() != null) {
      return;
    }
    Optional<Command> last =
        Optional.ofNullable(state.lastAnswered())
            .map(id -> draft.world().get(Command.class, id))
            .filter(Command::isProposed);
    Optional<Track> load =
        Optional.ofNullable(state.holding()).flatMap(id -> draft.world().find(Track.class, id));
    Stance stance = Stance.of(seen.robot(), draft.world());
    String zone = (stance.inZone() == null || seen.zone() == null) ? stance.inZone() : seen.zone();
    boolean closed =
        (seen.gripperClosed() == null || state.holding() != null)
            ? stance.gripperClosed()
            : seen.gripperClosed();
    if (!Objects.equals(zone, stance.inZone())) {
      Point middle = draft.world().get(Zone.class, requireNonNull(zone)).box().centerM().plan();
      Posture posture = Posture.of(seen.robot(), draft.world());
      draft.put(stance.with(zone, stance.gripperClosed()));
      draft.put(posture.drivenTo(middle, posture.headingDeg()));
      load.ifPresent(track -> carry(track.movedTo(zone, track.box())));
      String form = "InZone(" + seen.robot() + ", %s)";
      last.filter(Effects::drives)
          .ifPresent(
              command ->
                  diagnose(command, form.formatted(stance.inZone()), form.formatted(zone), 0));
    }
    if (closed != stance.gripperClosed()) {
      draft.put(stance.with(zone, closed));
      draft.put(Posture.of(seen.robot(), draft.world()).withJawsClosed(closed));
      last.filter(
              command ->
                  command.skill() == Skill.OPEN_GRIPPER || command.skill() == Skill.CLOSE_GRIPPER)
          .ifPresent(command -> diagnose(command, jaws(!closed), jaws(closed), 0));
    }
    Double yawDeg = seen.loadYawDeg();
    if (load.isPresent()
        && yawDeg != null
        && Math.abs(Math.IEEEremainder(yawDeg - load.get().yawDeg(), 360))
            > tolerances.alignedDeg()) {
      Track track = load.get();
      carry(
          track.movedTo(
              zone == null ? track.zone() : zone,
              new Box(track.positionM(), track.sizeM(), yawDeg)));
      String form = track.id() + " is turned %d degrees";
      last.filter(command -> command.skill() == Skill.ROTATE)
          .ifPresent(
              command ->
                  diagnose(
                      command,
                      form.formatted(Math.round(track.yawDeg())),
                      form.formatted(Math.round(yawDeg)),
                      0));
    }
  }

  private void carry(Track load) {
    World before = draft.world();
    draft.put(load);
    Cargo.following(load.id(), before, draft.world()).forEach(draft::put);
  }

  private static String jaws(boolean closed) {
    return "the gripper is " + (closed ? "closed" : "open");
  }

  private void diagnose(Command command, String expected, String observed, double driftM) {
    Mismatch mismatch =
        new Mismatch(
            command.id(),
            command.skill(),
            Transactions.wasReportedDone(command.id(), draft.world()),
            true,
            List.of(expected),
            List.of(observed),
            Math.round(driftM * 1e4) / 1e4,
            0);
    Outcomes.afterScan(command, mismatch, draft, rules);
  }
}
