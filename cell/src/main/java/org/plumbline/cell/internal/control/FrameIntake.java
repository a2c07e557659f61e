package org.plumbline.cell.internal.control;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.kb.People;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.sight.Appearance;
import org.plumbline.ontology.sight.CameraState;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.sight.WallView;
import org.plumbline.ontology.sight.ZoneView;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Skill;

/**
 * Takes in what a frame showed. It was judged off the control thread, so whatever has happened
 * since it was taken counts for more than it does.
 */
record FrameIntake(WallEvidence evidence, StepIntake steps) {
  /** A misplacement is recorded anew only if it has changed by more than noise. */
  private static final double SAME_OFFSET_M = 0.01;

  /** Returns each thing's entity, by its place among all the zones' things. */
  Map<Integer, String> takeIn(Event.View view, Draft draft) {
    CameraState camera = draft.world().get(CameraState.class, CameraState.ID);
    WallView wall = view.wall();
    String bump = wall == null ? camera.bump() : wall.bump();
    draft.put(new CameraState(camera.id(), camera.watchesWall(), draft.now(), bump));
    if ((bump == null) != (camera.bump() == null)) {
      String news =
          bump == null ? "The camera fits its calibration again" : "The camera was bumped: " + bump;
      Notices.note(news, null, null, draft);
    }
    if (bump != null) {
      if (wall != null) {
        People.occupy(wall.occupied(), draft);
      }
      return Map.of();
    }
    List<Command> overtaken = overtaking(view.takenAt(), view.underWay(), draft.world());
    if (wall != null) {
      takeInWall(wall, view.takenAt(), overtaken, draft);
    }
    boolean isOutdated =
        overtaken.stream()
            .anyMatch(command -> command.isProposed() && command.stage() != Command.Stage.OPEN);
    return isOutdated ? Map.of() : takeInZones(view.zones(), draft);
  }

  /** A model's answer is no new look, so it ends no wait. */
  void takeIn(Event.SecondOpinion opinion, Draft draft) {
    World world = draft.world();
    List<Command> overtaken = overtaking(opinion.takenAt(), opinion.underWay(), world);
    Set<String> outdated = outdated(opinion.takenAt(), overtaken, world);
    world.all(Misplacement.class).forEach(off -> outdated.add(off.member()));
    List<Sighting> sightings =
        opinion.sightings().stream().filter(seen -> !outdated.contains(seen.member())).toList();
    evidence.takeIn(new Event.Evidence("model", sightings, null), WallEvidence.Ends.NO_WAIT, draft);
  }

  /** A robot that has answered since the frame was taken waits for a later one. */
  private void takeInWall(WallView wall, Instant takenAt, List<Command> overtaken, Draft draft) {
    Set<String> outdated = outdated(takenAt, overtaken, draft.world());
    List<Sighting> sightings =
        wall.sightings().stream().filter(seen -> !outdated.contains(seen.member())).toList();
    Predicate<ConstraintState> answeredBefore =
        robot -> overtaken.stream().noneMatch(command -> command.id().equals(robot.lastAnswered()));
    Event.Evidence current = new Event.Evidence("camera frame", sightings, wall.occupied());
    evidence.takeIn(current, new WallEvidence.Ends(true, answeredBefore), draft);
    wall.misplaced().stream()
        .filter(off -> !outdated.contains(off.member()))
        .forEach(off -> note(off, draft));
  }

  private static void note(Misplacement off, Draft draft) {
    Optional<Misplacement> known = draft.world().find(Misplacement.class, off.id());
    if (known.filter(was -> Math.abs(was.offByM() - off.offByM()) <= SAME_OFFSET_M).isEmpty()) {
      draft.put(off);
    }
    if (known.isEmpty()) {
      String news = off.member() + " is " + Math.round(1000 * off.offByM()) + " mm out of place";
      Notices.note(news, null, off.member(), draft);
    }
  }

  private Map<Integer, String> takeInZones(List<ZoneView> zones, Draft draft) {
    Map<Integer, String> all = new HashMap<>();
    int before = 0;
    for (ZoneView zone : zones) {
      for (Map.Entry<Integer, String> entity : steps.scan(zone.scan(), draft).entrySet()) {
        all.put(before + entity.getKey(), entity.getValue());
        draft.put(Appearance.of(entity.getValue(), zone.forms().get(entity.getKey())));
      }
      before += zone.forms().size();
    }
    Drafts.removeIf(
        Appearance.class, looks -> draft.world().find(Entity.class, looks.id()).isEmpty(), draft);
    return all;
  }

  /** The commands that were under way when a frame was taken, or have been issued since. */
  private static List<Command> overtaking(Instant takenAt, List<String> underWay, World world) {
    return world.all(Command.class).stream()
        .filter(command -> underWay.contains(command.id()) || command.issuedAt().isAfter(takenAt))
        .toList();
  }

  /** A member in a robot's grip may hang anywhere, and a later sighting is the better one. */
  private static Set<String> outdated(Instant takenAt, List<Command> overtaken, World world) {
    Set<String> members = new HashSet<>();
    overtaken.stream()
        .filter(command -> command.skill() == Skill.INSTALL)
        .forEach(command -> members.add(command.handled()));
    Progress.wallChanges(world)
        .filter(change -> change.at().isAfter(takenAt))
        .forEach(change -> members.add(change.member()));
    return members;
  }
}
