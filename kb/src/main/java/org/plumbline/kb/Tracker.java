package org.plumbline.kb;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Glimpse;
import org.plumbline.ontology.scene.Reliability;
import org.plumbline.ontology.scene.Relocation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.task.Visit;
import org.plumbline.rules.Rules;

/** Takes one scan of a zone into the world model: association, fusion and lifecycle. */
public final class Tracker {

  private final Event.Scan scan;
  private final Draft draft;
  private final Rules rules;
  private final Tolerances tolerances;
  private final Fusion fusion;

  private Tracker(Event.Scan scan, Draft draft, Tolerances tolerances, Rules rules) {
    this.scan = scan;
    this.draft = draft;
    this.rules = rules;
    this.tolerances = tolerances;
    this.fusion = new Fusion(tolerances);
  }

  /** The tolerances that the rules state. */
  public static Tolerances tolerances(Rules rules) {
    return rules.run(List.of(new Tolerances.Wanted())).all(Tolerances.class).stream()
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "No rule gives the cell's Tolerances. Compare the site's tolerances.drl with the built-in one."));
  }

  /** How uncertain an entity's position has become by a moment. */
  public static Covariance covarianceAt(Instant now, String entity, Scene scene) {
    return new Fusion(scene.tolerances())
        .prior(
            scene.world().get(Track.class, entity), scene.world().get(Entity.class, entity), now);
  }

  /**
   * Updates the entities.
   *
   * @param expected entities that a robot has just handled, and where it should have left them
   * @return each detection's entity, by its place in the scan; an unconfirmed one has none
   */
  public static Map<Integer, String> take(
      Event.Scan scan,
      Map<String, Vector> expected,
      Draft draft,
      Tolerances tolerances,
      Rules rules) {
    return new Tracker(scan, draft, tolerances, rules).take(expected);
  }

  private Map<Integer, String> take(Map<String, Vector> expected) {
    undoMistakenMoves();
    Map<Double, Reliability> reliability = reliability();
    IntFunction<Reliability> reliabilityOf =
        index -> requireNonNull(reliability.get(detection(index).confidence()));
    Map<Integer, String> entities = association().match(scan.detections());
    entities.forEach((index, id) -> fuse(id, detection(index), reliabilityOf.apply(index)));

    List<Integer> unmatched =
        IntStream.range(0, scan.detections().size())
            .filter(
                index -> !entities.containsKey(index) && reliabilityOf.apply(index).convincing())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    expected.forEach((id, place) -> findHandled(id, place, unmatched, entities));
    Supplier<Set<String>> convincing =
        () ->
            entities.keySet().stream()
                .filter(index -> reliabilityOf.apply(index).convincing())
                .map(entities::get)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    Set<String> seen = convincing.get();
    Lifecycle.miss(scan, seen, scene(), draft, rules);
    new Newcomers(scan, reliabilityOf, association(), draft)
        .admit(unmatched, Set.copyOf(entities.values()), rules)
        .forEach(
            (index, id) -> {
              noteRelocation(id);
              settle(id, detection(index));
              entities.put(index, id);
            });
    Lifecycle.refresh(convincing.get(), scene(), draft, rules);

    return entities;
  }

  private Map<Double, Reliability> reliability() {
    List<Reliability.Wanted> wanted =
        scan.detections().stream()
            .map(detection -> new Reliability.Wanted(detection.confidence()))
            .distinct()
            .toList();
    Map<Double, Reliability> answers = new HashMap<>();
    rules
        .run(wanted)
        .all(Reliability.class)
        .forEach(answer -> answers.putIfAbsent(answer.confidence(), answer));
    wanted.forEach(
        each ->
            answers.putIfAbsent(each.confidence(), new Reliability(each.confidence(), 0, false)));
    return answers;
  }

  private void fuse(String id, Detection detection, Reliability reliability) {
    Track track = draft.world().get(Track.class, id);
    Entity entity = draft.world().get(Entity.class, id);
    if (!detection.looks().id().isEmpty() && !association().fits(detection, track)) {
      settle(id, detection);
      return;
    }
    Track fused =
        fusion.fuse(
            track,
            fusion.prior(track, entity, draft.now()),
            detection,
            reliability.weight(),
            scan.zone(),
            draft.now());
    // Poor sightings refine a place, but must not keep a ghost alive.
    draft.put(reliability.convincing() ? fused : track.movedTo(track.zone(), fused.box()));
    describe(id, detection);
  }

  /** A thing that was just handled needs no confirming: it is the look-alike nearest its goal. */
  private void findHandled(
      String id, Vector place, List<Integer> unmatched, Map<Integer, String> entities) {
    Entity entity = draft.world().get(Entity.class, id);
    List<Integer> alike =
        unmatched.stream()
            .filter(
                index ->
                    detection(index).looks().id().isEmpty()
                        && association().looksLike(detection(index), entity))
            .toList();
    Track there = draft.world().get(Track.class, id);
    Track atGoal = there.movedTo(scan.zone(), there.box().at(place));
    Optional<Integer> found =
        alike.stream()
            .filter(index -> alike.size() == 1 || association().fits(detection(index), atGoal))
            .findFirst();
    if (!entities.containsValue(id) && found.isPresent()) {
      unmatched.remove(found.get());
      entities.put(found.get(), id);
      settle(id, detection(found.get()));
    }
  }

  /** Puts an entity where it was just seen, with no weight for where it was before. */
  private void settle(String id, Detection detection) {
    Track before =
        draft
            .world()
            .find(Track.class, id)
            .orElse(Track.certain(id, scan.zone(), detection.box(), draft.now()));
    draft.put(
        before.movedTo(scan.zone(), detection.box()).seen(fusion.noiseOf(detection), draft.now()));
    describe(id, detection);
  }

  private void describe(String id, Detection detection) {
    draft.put(
        draft
            .world()
            .find(Entity.class, id)
            .map(known -> known.enrichedBy(detection.looks()))
            .orElse(detection.looks().withId(id)));
    detection.partsOf(id).forEach(draft::put);
    detection.attitudeOf(draft.world().get(Track.class, id)).ifPresent(draft::put);
  }

  private void noteRelocation(String id) {
    draft
        .world()
        .find(Track.class, id)
        .filter(Track::isPlaced)
        .filter(track -> track.zone() != null)
        .ifPresent(
            track -> {
              String zone = requireNonNull(track.zone());
              draft.put(new Relocation(id, zone, track.positionM(), 0));
              forgetLooksAt(zone);
            });
  }

  /**
   * Earlier looks at a zone no longer vouch for it once a scan of another has changed what it
   * holds.
   */
  private void forgetLooksAt(String zone) {
    if (!zone.equals(scan.zone())) {
      draft
          .world()
          .find(Visit.class, zone)
          .ifPresent(visit -> draft.put(new Visit(zone, 0, visit.searchLooks(), false)));
    }
  }

  /** An entity that shows at its old place again never left: what took its name is a twin. */
  private void undoMistakenMoves() {
    for (Relocation move : draft.world().all(Relocation.class)) {
      if (!move.formerZone().equals(scan.zone())) {
        continue;
      }
      Track moved = draft.world().get(Track.class, move.id());
      Track back = moved.movedTo(scan.zone(), moved.box().at(move.formerPositionM()));
      boolean isBack =
          moved.heldBy() == null
              && scan.detections().stream()
                  .anyMatch(
                      detection ->
                          association().fits(detection, back)
                              && !association().fits(detection, moved));
      if (isBack) {
        draft.put(back);
        String zone = Objects.requireNonNullElse(moved.zone(), scan.zone());
        forgetLooksAt(zone);
        draft.put(
            new Glimpse(
                draft.nextId("g"),
                zone,
                draft.world().get(Entity.class, move.id()).label(),
                moved.positionM(),
                1,
                1,
                0,
                0));
      }
      if (isBack || moved.heldBy() != null || move.scansSince() >= tolerances.settleScans()) {
        draft.remove(Relocation.class, move.id());
      } else {
        draft.put(
            new Relocation(
                move.id(), move.formerZone(), move.formerPositionM(), move.scansSince() + 1));
      }
    }
  }

  private Detection detection(int index) {
    return scan.detections().get(index);
  }

  private Scene scene() {
    return new Scene(draft.world(), tolerances);
  }

  private Association association() {
    return new Association(scene(), fusion, draft.now());
  }
}
