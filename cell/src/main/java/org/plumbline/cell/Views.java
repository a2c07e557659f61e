package org.plumbline.cell;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.plumbline.kb.People;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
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
record Views(
    Draft draft,
    Consumer<Event.Evidence> reconcile,
    Function<Event.Scan, Map<Integer, String>> track) {
  /** A misplacement is recorded anew only if it has changed by more than noise. */
  private static final double SAME_OFFSET_M = 0.01;

  /** Enters the cell's camera into the record, and drops what no camera can now correct. */
  static void commission(Cell cell, Draft draft) {
    draft.remove(CameraState.class, CameraState.ID);
    cell.givens().stream().filter(CameraState.class::isInstance).forEach(draft::put);
    draft.world().all(Misplacement.class).stream()
        .filter(
            off ->
                draft.world().all(CameraState.class).isEmpty()
                    || !cell.wall().ids().contains(off.id()))
        .forEach(off -> draft.remove(Misplacement.class, off.id()));
  }

  /** A member that is seen in its place, or gone, is no longer out of place. */
  static void settle(List<Sighting> sightings, Draft draft) {
    for (Sighting seen : sightings) {
      if (draft.world().find(Misplacement.class, seen.member()).isPresent()) {
        draft.remove(Misplacement.class, seen.member());
        Notices.note(seen.member() + " is no longer out of place", null, seen.member(), draft);
      }
    }
  }

  /** Returns each thing's entity, by its place among all the zones' things. */
  Map<Integer, String> take(Event.View view) {
    CameraState camera = draft.world().get(CameraState.class, CameraState.ID);
    WallView wall = view.wall();
    String bump = wall == null ? camera.bump() : wall.bump();
    draft.put(new CameraState(camera.id(), camera.watchesWall(), draft.now(), bump));
    if ((bump == null) != (camera.bump() == null)) {
      Notices.note(
          bump == null ? "The camera fits its calibration again" : "The camera was bumped: " + bump,
          null,
          null,
          draft);
    }
    if (bump != null) {
      if (wall != null) {
        People.occupy(wall.occupied(), draft);
      }
      return Map.of();
    }
    List<Command> overtaken = overtaking(view.takenAt(), view.underWay());
    if (wall != null) {
      take(wall, view.takenAt(), overtaken);
    }
    boolean isOutdated =
        overtaken.stream()
            .anyMatch(command -> command.isProposed() && command.stage() != Command.Stage.OPEN);
    return isOutdated ? Map.of() : take(view.zones());
  }

  /** A model's answer ends no robot's wait for a frame. */
  void take(Event.SecondOpinion opinion) {
    boolean wasStale = Job.in(draft.world()).stale();
    Predicate<String> isCurrent =
        isCurrent(opinion.takenAt(), overtaking(opinion.takenAt(), opinion.underWay()));
    List<Sighting> sightings =
        opinion.sightings().stream()
            .filter(seen -> isCurrent.test(seen.member()))
            .filter(seen -> draft.world().find(Misplacement.class, seen.member()).isEmpty())
            .toList();
    reconcileKeepingWaits(new Event.Evidence("model", sightings, null), robot -> true);
    draft.put(Job.in(draft.world()).withStale(wasStale));
  }

  private void take(WallView wall, Instant takenAt, List<Command> overtaken) {
    Predicate<String> isCurrent = isCurrent(takenAt, overtaken);
    reconcileKeepingWaits(
        new Event.Evidence(
            "camera frame",
            wall.sightings().stream().filter(seen -> isCurrent.test(seen.member())).toList(),
            wall.occupied()),
        robot -> overtaken.stream().anyMatch(command -> command.id().equals(robot.lastAnswered())));
    wall.misplaced().stream().filter(off -> isCurrent.test(off.member())).forEach(this::note);
  }

  private void reconcileKeepingWaits(
      Event.Evidence evidence, Predicate<ConstraintState> stillWaits) {
    List<ConstraintState> waiting =
        draft.world().all(ConstraintState.class).stream()
            .filter(ConstraintState::awaitingLook)
            .filter(stillWaits)
            .toList();
    reconcile.accept(evidence);
    waiting.forEach(
        robot ->
            draft.put(draft.world().get(ConstraintState.class, robot.id()).withAwaitingLook(true)));
  }

  private void note(Misplacement off) {
    Optional<Misplacement> known = draft.world().find(Misplacement.class, off.id());
    if (known.filter(was -> Math.abs(was.offByM() - off.offByM()) <= SAME_OFFSET_M).isEmpty()) {
      draft.put(off);
    }
    if (known.isEmpty()) {
      Notices.note(
          off.member() + " is " + Math.round(1000 * off.offByM()) + " mm out of place",
          null,
          off.member(),
          draft);
    }
  }

  private Map<Integer, String> take(List<ZoneView> zones) {
    Map<Integer, String> all = new HashMap<>();
    int before = 0;
    for (ZoneView zone : zones) {
      for (Map.Entry<Integer, String> entity : track.apply(zone.scan()).entrySet()) {
        all.put(before + entity.getKey(), entity.getValue());
        draft.put(Appearance.of(entity.getValue(), zone.forms().get(entity.getKey())));
      }
      before += zone.forms().size();
    }
    draft.world().all(Appearance.class).stream()
        .filter(looks -> draft.world().find(Entity.class, looks.id()).isEmpty())
        .forEach(looks -> draft.remove(Appearance.class, looks.id()));
    return all;
  }

  /** The commands that were under way when a frame was taken, or have been issued since. */
  private List<Command> overtaking(Instant takenAt, List<String> underWay) {
    return draft.world().all(Command.class).stream()
        .filter(command -> underWay.contains(command.id()) || command.issuedAt().isAfter(takenAt))
        .toList();
  }

  /** A member in a robot's grip may hang anywhere, and a later sighting is the better one. */
  private Predicate<String> isCurrent(Instant takenAt, List<Command> overtaken) {
    Set<String> outdated = new HashSet<>();
    overtaken.stream()
        .filter(command -> command.skill() == Skill.INSTALL)
        .forEach(command -> outdated.add(command.handled()));
    Stream.<WallChange>concat(
            draft.world().all(Installation.class).stream(),
            draft.world().all(HumanEvent.class).stream())
        .filter(change -> change.at().isAfter(takenAt))
        .forEach(change -> outdated.add(change.member()));
    return member -> !outdated.contains(member);
  }
}
