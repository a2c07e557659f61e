package org.plumbline.kb;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.kb.Hungarian.Pair;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Glimpse;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Newcomer;
import org.plumbline.ontology.scene.Reliability;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Takes the detections that match no entity through the confirmation window. */
record Newcomers(
    Event.Scan scan, IntFunction<Reliability> reliabilityOf, Association association, Draft draft) {
  /** Past this many entities of one label, a newcomer is not compared with those of other zones. */
  private static final int MOST_COMPARED = 200;

  /**
   * Renews the zone's glimpses.
   *
   * @param unmatched the detections that may found an entity
   * @param seen the entities that the scan showed at their places
   * @return for each confirmed detection, the entity that it is: one that moved, or a new id
   */
  Map<Integer, String> admit(List<Integer> unmatched, Set<String> seen, Rules rules) {
    List<Glimpse> earlier = draft.world().lookUp(Glimpse.class, new Track.In(scan.zone()));
    List<Pair> repeats = repeats(unmatched, earlier);
    Collection<Newcomer> newcomers = newcomers(unmatched, repeats);
    earlier.forEach(this::age);
    repeats.forEach(repeat -> draft.remove(Glimpse.class, repeat.candidate()));
    if (newcomers.isEmpty()) {
      return Map.of();
    }
    List<Object> facts = new ArrayList<>(newcomers);
    newcomers.stream()
        .filter(newcomer -> newcomer.sightings() > 1)
        .forEach(
            newcomer -> {
              facts.addAll(lookAlikes(newcomer.detection(), seen));
              facts.addAll(occupants(newcomer.detection()));
            });
    Conclusions found = rules.run(facts);
    Map<Integer, String> admitted = new TreeMap<>();
    found
        .all(Newcomer.Reidentified.class)
        .forEach(same -> admitted.put(same.detection(), same.entity()));
    Set<Newcomer.Confirmed> confirmed = Set.copyOf(found.all(Newcomer.Confirmed.class));
    for (Newcomer newcomer : newcomers) {
      Detection detection = scan.detections().get(newcomer.detection());
      if (confirmed.contains(new Newcomer.Confirmed(newcomer.detection()))) {
        admitted.computeIfAbsent(newcomer.detection(), index -> newId(detection.looks()));
      } else {
        draft.put(
            new Glimpse(
                draft.nextId("g"),
                scan.zone(),
                detection.looks().label(),
                detection.box().centerM(),
                newcomer.sightings(),
                newcomer.weight(),
                0,
                newcomer.ageScans() - 1));
      }
    }
    return admitted;
  }

  private void age(Glimpse glimpse) {
    if (glimpse.misses() + 1 >= association.scene().tolerances().glimpseScans()) {
      draft.remove(Glimpse.class, glimpse.id());
    } else {
      draft.put(
          new Glimpse(
              glimpse.id(),
              glimpse.zone(),
              glimpse.label(),
              glimpse.positionM(),
              glimpse.sightings(),
              glimpse.evidenceWeight(),
              glimpse.misses() + 1,
              glimpse.scansSince() + 1));
    }
  }

  /** The detections that were glimpsed before, each at its squared Mahalanobis distance. */
  private List<Pair> repeats(List<Integer> unmatched, List<Glimpse> earlier) {
    Map<String, List<Glimpse>> byLabel =
        earlier.stream()
            .collect(Collectors.groupingBy(glimpse -> glimpse.label().toLowerCase(Locale.ROOT)));
    List<Pair> pairs = new ArrayList<>();
    for (int index : unmatched) {
      Detection detection = scan.detections().get(index);
      Covariance noise = association.fusion().noiseOf(detection);
      for (Glimpse glimpse :
          byLabel.getOrDefault(detection.looks().label().toLowerCase(Locale.ROOT), List.of())) {
        double squared =
            Fusion.mahalanobisSquared(detection.box().centerM(), noise, glimpse.positionM(), noise);
        if (squared <= association.scene().tolerances().gateChiSquare() / 2) {
          pairs.add(new Pair(index, glimpse.id(), squared));
        }
      }
    }
    return Hungarian.match(pairs);
  }

  private Collection<Newcomer> newcomers(List<Integer> unmatched, List<Pair> repeats) {
    Map<Integer, Newcomer> newcomers = new TreeMap<>();
    unmatched.forEach(
        index ->
            newcomers.put(
                index, new Newcomer(index, 1, reliabilityOf.apply(index).weight(), 0, 1, 0)));
    for (Pair repeat : repeats) {
      Glimpse glimpse = draft.world().get(Glimpse.class, repeat.candidate());
      newcomers.put(
          repeat.detection(),
          new Newcomer(
              repeat.detection(),
              glimpse.sightings() + 1,
              glimpse.evidenceWeight() + reliabilityOf.apply(repeat.detection()).weight(),
              glimpse.misses(),
              glimpse.scansSince() + 2,
              Math.sqrt(repeat.cost())));
    }
    return newcomers.values();
  }

  private List<Newcomer.LookAlike> lookAlikes(int index, Set<String> seen) {
    Detection detection = scan.detections().get(index);
    World world = draft.world();
    if (!detection.looks().id().isEmpty()) {
      return List.of();
    }
    Object label = Entity.key(detection.looks().label());
    boolean isCommon = world.count(Entity.class, label) > MOST_COMPARED;
    Stream<Entity> compared =
        isCommon
            ? world.lookUp(Track.class, new Track.In(scan.zone())).stream()
                .map(track -> world.get(Entity.class, track.id()))
            : world.lookUp(Entity.class, label).stream();
    List<Track> alike =
        compared
            .filter(entity -> !entity.fixed() && association.looksLike(detection, entity))
            .map(entity -> world.get(Track.class, entity.id()))
            .filter(track -> isAboutAsBig(track, detection))
            .toList();
    int live = (int) alike.stream().filter(track -> track.life() != Life.ARCHIVED).count();
    return alike.stream()
        .filter(track -> !seen.contains(track.id()) && !isSeenInAGripper(track))
        .map(
            track ->
                new Newcomer.LookAlike(
                    index,
                    track.id(),
                    track.misses(),
                    scan.zone().equals(track.zone()),
                    track.life() == Life.ARCHIVED,
                    track.heldBy() != null,
                    Math.max(0, live - 1)))
        .toList();
  }

  private boolean isSeenInAGripper(Track track) {
    return scan.robots().stream()
        .anyMatch(robot -> robot.robot().equals(track.heldBy()) && robot.loadYawDeg() != null);
  }

  private List<Newcomer.Occupant> occupants(int index) {
    Box box = scan.detections().get(index).box();
    return new Scene(draft.world(), association.scene().tolerances())
        .meeting(box).stream()
            .filter(Track::isPlaced)
            .map(
                track ->
                    new Newcomer.Occupant(index, box.overlapShare(track.box()), track.misses()))
            .toList();
  }

  /** By volume, which does not depend on which way up it was put down. */
  private boolean isAboutAsBig(Track track, Detection detection) {
    double ratio = track.box().volume() / detection.box().volume();
    return Math.max(ratio, 1 / ratio) < association.scene().tolerances().sameSizeRatio();
  }

  private String newId(Entity looks) {
    if (!looks.id().isEmpty()) {
      return looks.id();
    }
    String stem = Entity.idStem(looks.label());
    while (true) {
      String id = stem + "_" + draft.nextId("e").substring(1);
      if (Stream.of(Entity.class, Member.class, Zone.class)
          .allMatch(type -> draft.world().find(type, id).isEmpty())) {
        return id;
      }
    }
  }
}
