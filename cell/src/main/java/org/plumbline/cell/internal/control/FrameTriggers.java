package org.plumbline.cell.internal.control;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.sight.CameraState;
import org.plumbline.ontology.sight.Cue;
import org.plumbline.ontology.sight.Look;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;
import org.plumbline.rules.Rules;

/** Asks the rules whether the cell's own camera should take a frame. */
public final class FrameTriggers {
  private FrameTriggers() {}

  /** The reason, if one is wanted. A cell with no camera never wants one. */
  public static Optional<String> wanted(
      Cue.Kind kind, @Nullable Skill skill, World world, Instant now, Rules rules) {
    return world
        .find(CameraState.class, CameraState.ID)
        .map(camera -> new Cue(kind, skill, camera.ageS(now), isLively(world), isAwaited(world)))
        .flatMap(
            cue -> rules.run(List.of(cue)).all(Look.class).stream().map(Look::reason).findFirst());
  }

  /** The reason, if what one commit did calls for a frame. */
  public static Optional<String> after(
      List<Draft.Edit> edits, World world, Instant now, Rules rules) {
    Map<Cue.Kind, Optional<Skill>> cues = new EnumMap<>(Cue.Kind.class);
    for (Draft.Edit edit : edits) {
      if (edit.after() instanceof Diagnosis) {
        cues.put(Cue.Kind.FAILURE, Optional.empty());
      } else if (edit.after() instanceof Report report) {
        cues.put(Cue.Kind.AFTER_ACTION, world.find(Command.class, report.id()).map(Command::skill));
      } else if (edit.after() instanceof Stance stance
          && edit.before() instanceof Stance was
          && !Objects.equals(stance.inZone(), was.inZone())) {
        cues.put(Cue.Kind.ZONE_ENTERED, Optional.empty());
      } else if (edit.after() instanceof Command command
          && edit.before() == null
          && command.isProposed()) {
        cues.put(Cue.Kind.BEFORE_ACTION, Optional.of(command.skill()));
      } else if (edit.after() instanceof ConstraintState state && state.awaitingLook()) {
        cues.put(
            Cue.Kind.BEFORE_ACTION,
            Optional.of(state.holding() == null ? Skill.PICK : Skill.INSTALL));
      }
    }
    return Stream.of(
            Cue.Kind.FAILURE, Cue.Kind.ZONE_ENTERED, Cue.Kind.AFTER_ACTION, Cue.Kind.BEFORE_ACTION)
        .filter(cues::containsKey)
        .flatMap(
            kind ->
                wanted(kind, requireNonNull(cues.get(kind)).orElse(null), world, now, rules)
                    .stream())
        .findFirst();
  }

  /** Makes the robot wait for a frame if its step needs one first, and says whether it does. */
  static boolean holdsBack(Proposal step, Draft draft, Rules rules) {
    World world = draft.world();
    boolean mustLook =
        world.all(CameraState.class).stream().anyMatch(CameraState::watchesWall)
            && wanted(Cue.Kind.BEFORE_ACTION, step.skill(), world, draft.now(), rules).isPresent();
    if (mustLook) {
      draft.put(world.get(ConstraintState.class, step.robot()).withAwaitingLook(true));
    }
    return mustLook;
  }

  private static boolean isLively(World world) {
    return !world.all(Occupancy.class).isEmpty()
        || world.all(ConstraintState.class).stream()
            .anyMatch(robot -> robot.phase() == Phase.PLACING);
  }

  private static boolean isAwaited(World world) {
    return Job.in(world).stale()
        || !world.all(Claim.class).isEmpty()
        || world.all(ConstraintState.class).stream().anyMatch(ConstraintState::awaitingLook)
        || world.all(Stance.class).stream().anyMatch(robot -> robot.awaitingScanFor() != null);
  }
}
