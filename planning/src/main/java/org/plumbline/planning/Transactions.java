package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Mismatch;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;
import org.plumbline.rules.Rules;

/**
 * Proposed steps as transactions. The effects of a pick, a place or an insert commit only when the
 * robot's report and the next scan agree. Otherwise they are dropped, and what was observed stays.
 */
public final class Transactions {
  private Transactions() {}

  /**
   * Follows up a result that {@link Outcomes} has just recorded.
   *
   * @return the entities that a failure may have disturbed
   */
  public static List<String> afterResult(String commandId, Draft draft) {
    World world = draft.world();
    Command command = world.get(Command.class, commandId);
    ConstraintState state = world.get(ConstraintState.class, command.robot());
    if (!command.isProposed()
        || !commandId.equals(state.lastAnswered())
        || draft.base().find(Report.class, commandId).isPresent()) {
      return List.of();
    }
    boolean done = wasReportedDone(commandId, world);
    boolean movesJoint = command.skill() == Skill.OPERATE && command.target() != null;
    boolean isVisible = command.skill() == Skill.PICK || command.skill().places() || movesJoint;
    if (done) {
      (isVisible ? Effects.ofRobot(command, world) : Effects.changes(command, world))
          .forEach(draft::put);
    }
    boolean hasSomethingToFind =
        Optional.ofNullable(command.member()).flatMap(id -> world.find(Track.class, id)).isPresent()
            && (done ? isVisible : state.holding() == null);
    Stance stance = Stance.of(command.robot(), draft.world());
    if (hasSomethingToFind || movesJoint) {
      draft.put(stance.awaiting(commandId));
    } else if (command.skill() == Skill.OPEN_GRIPPER && awaitsJoint(stance, world)) {
      // No scan showed the joint, so it stays as it was last seen.
      draft.put(stance.awaiting(null));
    }
    if (done) {
      return List.of();
    }
    hold(command.member(), null, draft);
    hold(state.holding(), command.robot(), draft);
    Cargo.following(command.member(), world, draft.world()).forEach(draft::put);
    return Stream.of(
            command.member(), state.holding(), command.skill().places() ? command.target() : null)
        .filter(Objects::nonNull)
        .toList();
  }

  /** The entities that robots have just let go of, and where each should be. */
  public static Map<String, Vector> expectedIn(String zone, World world) {
    Map<String, Vector> expected = new TreeMap<>();
    soughtIn(zone, world).forEach(track -> expected.put(track.id(), track.positionM()));
    for (Command command : awaiting(zone, world)) {
      if (!(command.skill() == Skill.PICK && wasReportedDone(command.id(), world))) {
        expected.put(
            command.handled(),
            Objects.requireNonNullElse(
                Effects.drives(command) ? null : command.goalM(),
                world.get(Track.class, command.handled()).positionM()));
      }
    }
    return expected;
  }

  /**
   * Settles each step that was waiting for this scan, once the tracker has taken it in.
   *
   * @return the entities that are not where they should be, and were not found
   */
  public static List<String> afterScan(
      String zone, Set<String> seen, Draft draft, Tolerances tolerances, Rules rules) {
    List<String> lost = new ArrayList<>();
    for (Command command : awaiting(zone, draft.base())) {
      String id = command.handled();
      boolean done = wasReportedDone(command.id(), draft.world());
      draft.put(Stance.of(command.robot(), draft.world()).awaiting(null));
      if (command.skill().places() && done) {
        release(command, seen, draft);
      }
      Mismatch mismatch =
          compare(
              command, done, seen.contains(id), new Scene(draft.world(), tolerances), draft.base());
      if (command.skill() == Skill.PICK && done) {
        settlePick(command, mismatch.unexpected().isEmpty(), draft);
      } else if (!seen.contains(id) && (!done || !mismatch.missing().isEmpty())) {
        lost.add(id);
        if (command.skill().places() && command.goalM() != null) {
          // It will be uncertain, but it was let go of here and not where it was picked.
          commit(command, draft);
        }
      }
      Cargo.following(id, draft.base(), draft.world()).stream()
          .filter(rider -> !seen.contains(rider.id()))
          .forEach(draft::put);
      Outcomes.afterScan(command, mismatch, draft, rules);
    }
    return lost;
  }

  /** What a failed step left in doubt is still expected while a robot looks at its zone. */
  private static Stream<Track> soughtIn(String zone, World world) {
    boolean isLookedAt =
        world.all(ConstraintState.class).stream()
            .map(ConstraintState::lastAnswered)
            .filter(Objects::nonNull)
            .map(id -> world.get(Command.class, id))
            .anyMatch(command -> command.skill() == Skill.LOOK && zone.equals(command.target()));
    return !isLookedAt
        ? Stream.empty()
        : world.lookUp(Track.class, new Track.In(zone)).stream()
            .filter(track -> track.life() == Life.UNCERTAIN && track.heldBy() == null)
            .filter(track -> !Diagnosis.onMember(track.id(), world).isEmpty());
  }

  private static boolean awaitsJoint(Stance stance, World world) {
    return Optional.ofNullable(stance.awaitingScanFor())
        .map(id -> world.get(Command.class, id))
        .filter(command -> command.member() == null)
        .isPresent();
  }

  /** Whether the robot's own report left nothing to explain. */
  static boolean wasReportedDone(String commandId, World world) {
    Report report = world.get(Report.class, commandId);
    return !report.failed()
        && Objects.equals(report.holding(), Effects.heldAfter(world.get(Command.class, commandId)));
  }

  /** A part that was dropped on the way may turn up in any zone. */
  private static List<Command> awaiting(String zone, World world) {
    return world.all(Stance.class).stream()
        .map(Stance::awaitingScanFor)
        .filter(Objects::nonNull)
        .map(id -> world.get(Command.class, id))
        .filter(
            command ->
                command.member() != null && world.find(Track.class, command.handled()).isPresent())
        .filter(
            command ->
                command.goalM() == null
                    || Effects.drives(command)
                    || Effects.workZone(command, world).map(zone::equals).orElse(true))
        .toList();
  }

  /** What goes into a container cannot be seen there, so its absence elsewhere has to do. */
  private static void release(Command command, Set<String> seen, Draft draft) {
    boolean isHidden =
        command.skill() == Skill.INSERT
            && !seen.contains(command.handled())
            && new Box(
                        requireNonNull(command.goalM()),
                        draft.world().get(Track.class, command.handled()).sizeM(),
                        0)
                    .top()
                <= draft.world().get(Track.class, requireNonNull(command.target())).box().top();
    if (isHidden) {
      commit(command, draft);
    }
    hold(command.member(), null, draft);
  }

  private static void settlePick(Command command, boolean agreed, Draft draft) {
    if (agreed) {
      Track before = draft.base().get(Track.class, command.handled());
      // The scan rightly missed it, so that miss does not count.
      draft.put(before.withHeldBy(command.robot()));
    } else {
      draft.put(draft.world().get(ConstraintState.class, command.robot()).emptied());
    }
  }

  private static Mismatch compare(
      Command command, boolean done, boolean seen, Scene scene, World before) {
    World world = scene.world();
    Track track = world.get(Track.class, command.handled());
    double driftM =
        seen && command.goalM() != null ? track.positionM().distanceTo(command.goalM()) : 0;
    double targetDriftM =
        Optional.ofNullable(command.target())
            .flatMap(id -> before.find(Track.class, id))
            .map(was -> was.positionM().distanceTo(world.get(Track.class, was.id()).positionM()))
            .orElse(0.0);
    List<String> observed =
        seen ? scene.supportsOf(track).stream().map(Relation::toString).toList() : List.of();
    Optional<Relation> purpose = Effects.purpose(command, world);
    boolean isMet;
    if (command.skill() == Skill.PICK) {
      boolean hasNotLeft = seen && driftM <= track.sizeM().z() / 2 + scene.tolerances().contactM();
      isMet = done && !hasNotLeft;
      observed =
          hasNotLeft && observed.isEmpty() ? List.of(track.id() + " lies where it was") : observed;
    } else {
      boolean isAtGoal = seen || track.positionM().equals(command.goalM());
      isMet = done && isAtGoal && purpose.filter(scene::holds).isPresent();
    }
    return new Mismatch(
        command.id(),
        command.skill(),
        done,
        seen,
        isMet ? List.of() : purpose.map(Relation::toString).stream().toList(),
        isMet ? List.of() : observed,
        Math.round(driftM * 1e4) / 1e4,
        targetDriftM);
  }

  private static void commit(Command command, Draft draft) {
    Effects.changes(command, draft.world()).forEach(draft::put);
  }

  private static void hold(@Nullable String entity, @Nullable String robot, Draft draft) {
    Optional.ofNullable(entity)
        .flatMap(id -> draft.world().find(Track.class, id))
        .ifPresent(track -> draft.put(track.withHeldBy(robot)));
  }
}
