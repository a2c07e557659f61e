package org.plumbline.kb;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Exposure;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.rules.Rules;

/** Measures whether entities could have been seen, and records how the rules age them. */
public final class Lifecycle {
  private Lifecycle() {}

  /** A step on these entities went wrong, so they may be anywhere. */
  public static void disturb(Collection<String> entities, Draft draft, Rules rules) {
    List<Exposure> exposures =
        entities.stream()
            .distinct()
            .flatMap(id -> draft.world().find(Track.class, id).stream())
            .map(track -> exposure(track, Exposure.Kind.DISTURBED, false, true, draft.world()))
            .toList();
    if (!exposures.isEmpty()) {
      rules
          .run(exposures)
          .all(Exposure.Vitality.class)
          .forEach(vitality -> draft.put(aged(vitality, draft.world())));
    }
  }

  /** Ages what the scan should have shown and did not. */
  static void miss(Event.Scan scan, Set<String> seen, Scene scene, Draft draft, Rules rules) {
    World world = scene.world();

    List<Exposure> exposures =
        world.lookUp(Track.class, new Track.In(scan.zone())).stream()
            .filter(track -> !seen.contains(track.id()))
            .map(
                track ->
                    exposure(
                        track,
                        Exposure.Kind.UNSEEN,
                        isCovered(track, seen, scene),
                        isInView(track, scan, world),
                        world))
            .toList();
    if (!exposures.isEmpty()) {
      Fusion fusion = new Fusion(scene.tolerances());
      rules.run(exposures).all(Exposure.Vitality.class).stream()
          .map(vitality -> aged(vitality, world))
          .forEach(track -> draft.put(track.missed(fusion.crept(track))));
    }
  }

  /** Restores what was seen, and has the rules settle each place that two entities claim. */
  static void refresh(Collection<String> seen, Scene scene, Draft draft, Rules rules) {
    World world = scene.world();
    Set<Object> facts = new LinkedHashSet<>();
    for (String id : seen) {
      Track track = world.get(Track.class, id);
      // One that is wholly believed has nothing to gain.
      if (track.confidence() < 1) {
        facts.add(exposure(track, Exposure.Kind.SEEN, false, true, world));
      }
      for (Track other : scene.meeting(new Box(track.positionM(), new Vector(0, 0, 0), 0))) {
        if (other.isPlaced() && !other.id().equals(id)) {
          facts.add(rivalry(track, other, world));
          facts.add(rivalry(other, track, world));
        }
      }
    }
    if (!facts.isEmpty()) {
      rules
          .run(facts)
          .all(Exposure.Vitality.class)
          .forEach(vitality -> draft.put(aged(vitality, world)));
    }
  }

  private static Exposure.Rivalry rivalry(Track track, Track rival, World world) {
    return new Exposure.Rivalry(
        track.id(),
        track.confidence(),
        world.get(Entity.class, track.id()).fixed(),
        track.box().overlapShare(rival.box()),
        track.sightings(),
        rival.sightings(),
        rival.misses(),
        rival.life(),
        world.get(Entity.class, rival.id()).function());
  }

  private static Track aged(Exposure.Vitality vitality, World world) {
    return world
        .get(Track.class, vitality.entity())
        .withLife(vitality.life(), vitality.confidence());
  }

  private static Exposure exposure(
      Track track, Exposure.Kind kind, boolean covered, boolean inView, World world) {
    return new Exposure(
        track.id(),
        kind,
        track.confidence(),
        track.heldBy() != null,
        world.get(Entity.class, track.id()).fixed(),
        covered,
        inView);
  }

  /**
   * Only a cover that is known to be there counts, or two things that both left would never fade.
   */
  private static boolean isCovered(Track track, Set<String> seen, Scene scene) {
    Box box = track.box();
    Box upwards =
        new Box(
            box.centerM().plus(new Vector(0, 0, 0.5)),
            box.sizeM().plus(new Vector(0, 0, 1)),
            box.yawDeg());
    return scene.meeting(upwards).stream()
        .filter(
            other ->
                other.isPlaced()
                    && (seen.contains(other.id())
                        || scene.world().get(Entity.class, other.id()).fixed()))
        .anyMatch(
            other ->
                scene.holds(Relation.of(Relation.Kind.INSIDE, track.id(), other.id()))
                    || (scene.holds(Relation.of(Relation.Kind.ABOVE, other.id(), track.id()))
                        && seen.contains(other.id())
                        && other.box().covers(box, scene.tolerances().contactM())));
  }

  private static boolean isInView(Track track, Event.Scan scan, World world) {
    Outline place = new Outline(List.of(track.positionM().plan()));
    return (scan.view() == null || scan.view().contains(track.positionM()))
        && world.all(Occupancy.class).stream().noneMatch(person -> person.outlineM().meets(place));
  }
}
