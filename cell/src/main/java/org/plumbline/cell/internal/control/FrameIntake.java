package org.plumbline.cell.internal.control;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.plumbline.kb.internal.PeopleReports;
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

/**
 * Takes in what a frame showed. It was judged off the control thread, so whatever has happened
 * since it was taken counts for more than it does.
 */
record FrameIntake(WallEvidence evidence, StepIntake steps) {
  private static final String SOURCE = "camera frame";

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
    if (wall != null) {
      PeopleReports.fromDevice(SOURCE, wall.occupied(), view.takenAt(), draft);
    }
    if (bump != null) {
      return Map.of();
    }
    SinceTaken since = SinceTaken.of(view.takenAt(), view.underWay(), draft.world());
    if (wall != null) {
      takeInWall(wall, since, draft);
    }
    boolean isOutdated =
        since.commands().stream()
            .anyMatch(command -> command.isProposed() && command.stage() != Command.Stage.OPEN);
    return isOutdated ? Map.of() : takeInZones(view.zones(), draft);
  }

  /** A model's answer is no new look, so it ends no wait. */
  void takeIn(Event.SecondOpinion opinion, Draft draft) {
    World world = draft.world();
    List<Sighting> sightings =
        SinceTaken.of(opinion.takenAt(), opinion.underWay(), world)
            .current(opinion.sightings())
            .stream()
            .filter(seen -> world.find(Misplacement.class, seen.member()).isEmpty())
            .toList();
    evidence.takeIn("model", sightings, WallEvidence.Ends.NO_WAIT, draft);
  }

  private void takeInWall(WallView wall, SinceTaken since, Draft draft) {
    WallEvidence.Ends ends = wall.sightings().isEmpty() ? WallEvidence.Ends.NO_WAIT : since.ends();
    evidence.takeIn(SOURCE, since.current(wall.sightings()), ends, draft);
    Set<String> outdated = since.outdatedMembers();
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
}
