package org.plumbline.kb;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.plumbline.kb.Hungarian.Pair;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;

/** Finds the known entities that a scan's detections are, by place and by look. */
record Association(Scene scene, Fusion fusion, Instant now) {
  /** Each detection's entity. One that names an entity is that entity, wherever it is. */
  Map<Integer, String> match(List<Detection> detections) {
    Map<Integer, String> matched = new TreeMap<>();
    for (int i = 0; i < detections.size(); i++) {
      String named = detections.get(i).looks().id();
      if (scene.world().find(Track.class, named).isPresent()) {
        matched.put(i, named);
      }
    }
    Set<String> taken = Set.copyOf(matched.values());
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < detections.size(); i++) {
      Detection detection = detections.get(i);
      if (detection.looks().id().isEmpty()) {
        for (Track track : scene.meeting(detection.box().grownBy(2 * marginM(detection)))) {
          double cost =
              track.heldBy() != null || taken.contains(track.id())
                  ? Double.POSITIVE_INFINITY
                  : cost(detection, track);
          if (cost <= scene.tolerances().mostCost()) {
            // A live entity comes before an archived one on the same spot.
            pairs.add(new Pair(i, track.id(), cost + (track.life() == Life.ARCHIVED ? 1 : 0)));
          }
        }
      }
    }
    Hungarian.match(pairs).forEach(pair -> matched.put(pair.detection(), pair.candidate()));
    return matched;
  }

  boolean fits(Detection detection, Track track) {
    return cost(detection, track) <= scene.tolerances().mostCost();
  }

  boolean looksLike(Detection detection, Entity entity) {
    return entity.likeness(detection.looks(), scene.tolerances().conflictLikeness())
        >= scene.tolerances().leastLikeness();
  }

  /** VLM-DEWM's Eq. 6, or infinity outside the gates. */
  private double cost(Detection detection, Track track) {
    Tolerances tolerances = scene.tolerances();
    Entity entity = scene.world().get(Entity.class, track.id());
    double likeness = entity.likeness(detection.looks(), tolerances.conflictLikeness());
    if (likeness < tolerances.leastLikeness()
        || Fusion.mahalanobisSquared(
                detection.box().centerM(),
                fusion.noiseOf(detection),
                track.positionM(),
                fusion.prior(track, entity, now))
            > tolerances.gateChiSquare()) {
      return Double.POSITIVE_INFINITY;
    }
    // Grown by the noise, or a part smaller than that would never overlap itself.
    double overlap =
        detection
            .box()
            .grownBy(marginM(detection))
            .overlapShare(track.box().grownBy(marginM(detection)));
    return tolerances.overlapWeight() * (1 - overlap)
        + (1 - tolerances.overlapWeight()) * (1 - likeness);
  }

  private double marginM(Detection detection) {
    return Math.sqrt(fusion.noiseOf(detection).largest()) / 2;
  }
}
