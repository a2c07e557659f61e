package org.plumbline.planning;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;

/** Chooses where a Place or an Insert leaves its subject. */
final class Spots {
  private final Scene scene;
  private final Track subject;
  private final Predicate<Box> isWanted;

  /** A spot that is not wanted is taken only when there is no other. */
  Spots(Scene scene, Track subject, Predicate<Box> isWanted) {
    this.scene = scene;
    this.subject = subject;
    this.isWanted = isWanted;
  }

  FreeSpace.Result on(Track target) {
    return at(target, target.box().top());
  }

  FreeSpace.Result inside(Track target) {
    return at(target, target.box().bottom());
  }

  /** On the widest fixed surface in the zone that has room, or on its floor if it has none. */
  FreeSpace.Result in(Zone zone) {
    Predicate<Box> isInZone = spot -> zone.box().contains(spot.centerM());
    List<Box> surfaces =
        scene.meeting(zone.box()).stream()
            .filter(
                track ->
                    track.isPlaced()
                        && scene.world().get(Entity.class, track.id()).fixed()
                        && track.box().top() < zone.maxM().z())
            .map(Track::box)
            .sorted(Comparator.comparingDouble(box -> -box.sizeM().x() * box.sizeM().y()))
            .toList();
    FreeSpace.Result result =
        surfaces.isEmpty()
            ? FreeSpace.find(
                subject.box(), zone.box(), zone.minM().z(), Set.of(subject.id()), isWanted, scene)
            : new FreeSpace.Result(Optional.empty(), null);
    for (int i = 0; i < surfaces.size() && result.spot().isEmpty(); i++) {
      Box surface = surfaces.get(i);
      result =
          FreeSpace.find(
              subject.box(),
              surface.covers(zone.box(), 0) ? zone.box() : surface,
              surface.top(),
              Set.of(subject.id()),
              isInZone.and(isWanted),
              scene);
      result = new FreeSpace.Result(result.spot().filter(isInZone), result.blocker());
    }
    return result;
  }

  private FreeSpace.Result at(Track target, double floor) {
    Set<String> ignored = new HashSet<>(List.of(subject.id(), target.id()));
    // What holds the target up, or around it, is no obstacle on it or in it.
    scene.supportsOf(target).forEach(support -> ignored.add(support.second()));
    return FreeSpace.find(subject.box(), target.box(), floor, ignored, isWanted, scene);
  }
}
