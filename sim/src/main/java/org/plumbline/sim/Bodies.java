package org.plumbline.sim;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;

/** All the things in a simulated cell apart from the wall, and how they rest on each other. */
final class Bodies {
  /** Things may overlap or stand apart by this much, and still only touch. */
  static final double TOUCH_M = 0.01;

  /** The jaws find what is this near to where they close. */
  static final double CAPTURE_M = 0.03;

  private static final Entity CARTON =
      new Entity("", "carton", false, List.of(), null, null, 0.05, null, null);
  private static final Vector CARTON_M = new Vector(0.04, 0.04, 0.04);

  private final List<Body> all = new ArrayList<>();
  private final Collection<Zone> zones;

  /** A simulated cell has no memory of its own, so it starts as the record left it. */
  Bodies(World recorded, List<Detection> unseen, Truth truth) {
    zones = recorded.all(Zone.class);
    for (Track track : recorded.all(Track.class)) {
      if (track.life() != Life.ARCHIVED && !truth.wall.ids().contains(track.id())) {
        Part.Of parts = new Part.Of(track.id());
        Detection thing =
            new Detection(
                recorded.get(Entity.class, track.id()).withId(""),
                track.box(),
                1,
                null,
                recorded.lookUp(Part.class, parts),
                recorded.lookUp(Joint.class, parts),
                recorded.find(Attitude.class, track.id()).map(Attitude::shapeTurnDeg).orElse(null));
        Body body = new Body(track.id(), thing, true);
        body.heldBy = track.heldBy();
        all.add(body);
      }
    }
    // A pick that no scan had settled is not on record as a hold.
    truth.heldBy.forEach(
        (robot, id) ->
            named(id).filter(body -> body.heldBy == null).ifPresent(body -> lift(body, robot)));
    addUndiscovered(unseen);
  }

  /** An earlier run may have found some. Those still in place are told first, then those moved. */
  private void addUndiscovered(List<Detection> unseen) {
    List<Body> found = new ArrayList<>(all);
    List<Detection> left = new ArrayList<>(unseen);
    for (double withinM : new double[] {CAPTURE_M, Double.POSITIVE_INFINITY}) {
      left.removeIf(
          thing ->
              found.stream()
                  .filter(
                      body ->
                          isSighting(body, thing)
                              && body.box.centerM().distanceTo(thing.box().centerM()) <= withinM)
                  .findFirst()
                  .map(found::remove)
                  .isPresent());
    }
    left.forEach(
        thing ->
            all.add(
                new Body(
                    thing.looks().id().isEmpty() ? "#" + all.size() : thing.looks().id(),
                    thing,
                    false)));
  }

  private static boolean isSighting(Body body, Detection thing) {
    return thing.looks().id().isEmpty()
        ? body.id.startsWith(Entity.idStem(thing.looks().label()) + "_")
            && body.looks.attributes().equals(thing.looks().attributes())
        : body.id.equals(thing.looks().id());
  }

  List<Body> all() {
    return all;
  }

  Stream<Body> lying() {
    return all.stream().filter(body -> body.heldBy == null);
  }

  Optional<Body> named(@Nullable String id) {
    return all.stream().filter(body -> body.id.equals(id)).findFirst();
  }

  /** What jaws that close here would catch. Of a tray and a part in it, the one that was named. */
  Optional<Body> at(Vector place, @Nullable String name) {
    return lying()
        .filter(body -> body.box.centerM().distanceTo(place) <= CAPTURE_M)
        .min(
            Comparator.comparing((Body body) -> !body.id.equals(name))
                .thenComparingDouble(body -> body.box.centerM().distanceTo(place)));
  }

  List<Body> cargoOf(Body carrier) {
    return all.stream()
        .filter(
            body ->
                !body.looks.fixed()
                    && Objects.equals(body.heldBy, carrier.heldBy)
                    && body.liesIn(carrier))
        .toList();
  }

  boolean isShutIn(Body body) {
    return lying().anyMatch(outer -> outer.isShut() && body.liesIn(outer));
  }

  void lift(Body body, String robot) {
    move(body, body.box, robot);
  }

  /** Moves it with what lies in it, into a gripper or out of one. */
  void move(Body body, Box to, @Nullable String heldBy) {
    for (Body rider : cargoOf(body)) {
      rider.box = rider.box.carried(body.box, to);
      rider.heldBy = heldBy;
    }
    body.box = to;
    body.heldBy = heldBy;
  }

  /**
   * The box once it has come down on the highest top under it, or on the floor of what it is in.
   */
  Box settled(Box box) {
    double floor =
        lying()
            .filter(other -> other.box.covers(box.centerM(), 0))
            .mapToDouble(
                other ->
                    Body.encloses(
                                other.box,
                                box.at(box.centerM().plus(new Vector(0, 0, 2 * TOUCH_M))))
                            || Body.encloses(other.box, box)
                        ? other.box.bottom()
                        : other.box.top())
            .filter(height -> height <= box.bottom() + 2 * TOUCH_M)
            .max()
            .orElse(box.bottom());
    return box.at(new Vector(box.centerM().x(), box.centerM().y(), floor + box.sizeM().z() / 2));
  }

  /** What takes up the place. Something hollow around it does not. */
  Optional<Body> occupying(Box place) {
    return lying()
        .filter(other -> other.box.gapTo(place) < -TOUCH_M && !Body.encloses(other.box, place))
        .findFirst();
  }

  /** Someone leaves a carton where this box was to stand. */
  void obstruct(Box place) {
    Box carton =
        new Box(
            new Vector(place.centerM().x(), place.centerM().y(), place.bottom() + CARTON_M.z() / 2),
            CARTON_M,
            0);
    all.add(new Body("#" + all.size(), Detection.of(CARTON, carton), false));
  }

  /** It ends a little way off, on the highest fixed thing there, and clear of every other. */
  void dropNear(Body body, Vector from, SplittableRandom random) {
    Optional<String> zone = Zone.around(from, zones);
    List<Body> carried = cargoOf(body);
    Box spot = body.box;
    for (int tries = 0; tries < 100; tries++) {
      double angle = random.nextDouble(2 * Math.PI);
      double distance = random.nextDouble(0.1, 0.25) + tries * 0.005;
      Vector place =
          from.plus(new Vector(distance * Math.cos(angle), distance * Math.sin(angle), 0));
      double floor =
          lying()
              .filter(other -> other.looks.fixed() && other.box.covers(place, 0))
              .mapToDouble(other -> other.box.top())
              .max()
              .orElse(0);
      Box candidate =
          body.box.at(new Vector(place.x(), place.y(), floor + body.box.sizeM().z() / 2));
      spot = candidate;
      if (Zone.around(candidate.centerM(), zones).equals(zone)
          && lying()
              .allMatch(
                  other ->
                      other.equals(body)
                          || carried.contains(other)
                          || other.box.gapTo(candidate) > -1e-9)) {
        break;
      }
    }
    move(body, spot, null);
  }

  /** The truth, in the controller's terms. */
  World asWorld() {
    World world = World.EMPTY;
    for (Body body : all) {
      world =
          world
              .with(body.looks.withId(body.id))
              .with(
                  Track.certain(
                          body.id,
                          Zone.around(body.box.centerM(), zones).orElse(null),
                          body.box,
                          Instant.EPOCH)
                      .withHeldBy(body.heldBy));
      if (body.shapeTurnDeg != null) {
        world = world.with(new Attitude(body.id, body.shapeTurnDeg));
      }
      for (Joint joint : body.joints.values()) {
        world = world.with(joint);
      }
    }
    return world;
  }
}
