package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.twin.Grasp;
import org.plumbline.ontology.twin.Rehearsal;
import org.plumbline.ontology.twin.Risk;
import org.plumbline.ontology.twin.Shape;
import org.plumbline.ontology.twin.Twin;
import org.plumbline.ontology.twin.TwinOrder;
import org.plumbline.ontology.twin.TwinPose;
import org.plumbline.rules.Conclusions;

/** Measures a pick or a placement for rehearsal.drl, and aims its command as the twin chose. */
final class TwinSurvey {
  /** Something this near to the goal that was not in the twin has come since. */
  private static final double BESIDE_M = 0.05;

  private final Command plain;
  private final Ert ert;
  private final Scene scene;
  private final World world;
  private final Intent intent;
  private final Vector goalM;
  private final List<String> goals;

  private TwinSurvey(Command plain, Ert ert, Scene scene, Intent intent) {
    this.plain = plain;
    this.ert = ert;
    this.scene = scene;
    this.world = scene.world();
    this.intent = intent;
    this.goalM = requireNonNull(plain.goalM());
    this.goals = plain.skill().places() ? goalsAfterwards() : List.of();
  }

  /** Nothing for a step that handles nothing, or that has no need of a twin in a cell with none. */
  static Optional<TwinSurvey> of(Command plain, Ert ert, Scene scene) {
    boolean handles =
        (plain.skill() == Skill.PICK || plain.skill().places()) && plain.goalM() != null;
    if (!handles || (plain.shapeGoalDeg() == null && scene.world().all(Twin.class).isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        new TwinSurvey(
            plain,
            ert,
            scene,
            Intent.of(scene.world().get(Track.class, plain.handled()), ert, plain.robot(), scene)));
  }

  List<Object> facts(Instant now) {
    List<Object> facts = new ArrayList<>(world.all(Twin.class));
    Stream.of(plain.member(), plain.target())
        .filter(Objects::nonNull)
        .filter(
            id ->
                world
                    .find(Entity.class, id)
                    .filter(entity -> Shape.exists(entity, world))
                    .isPresent())
        .forEach(id -> facts.add(new Risk.Meshed(id)));
    if (plain.skill().places()) {
      facts.add(placement());
    }
    Rehearsal.latest(plain.robot(), world)
        .filter(
            last ->
                last.action().equals(plain.step())
                    && last.goals().equals(goals)
                    && Objects.equals(last.wish(), wish()))
        .ifPresent(
            last ->
                facts.add(
                    new Risk.Rehearsed(
                        last,
                        Duration.between(last.at(), now).toMillis() / 1000.0,
                        driftM(last),
                        Math.toDegrees(
                            frameThen().angleRadTo(Attitude.poseOf(intent.subject(), world))),
                        (int)
                            Grasp.of(plain.robot(), world).stream()
                                .filter(grasp -> !grasp.attempted())
                                .count())));
    return facts;
  }

  /** What the rules want of the twin, if anything. It has no id yet. */
  Optional<TwinOrder> order(Conclusions found) {
    String risk =
        found.all(Risk.class).stream()
            .map(Risk::reason)
            .sorted()
            .collect(Collectors.joining(" and "));
    return found.all(Risk.Rehearse.class).stream()
        .findFirst()
        .map(
            wanted ->
                new TwinOrder(
                    "",
                    plain.robot(),
                    plain.skill() == Skill.PICK,
                    plain.step(),
                    plain.handled(),
                    plain.target(),
                    goalM,
                    intent.turnedOver().map(Pose::turnDeg).orElse(null),
                    goals,
                    wish(),
                    risk,
                    wanted.candidates(),
                    wanted.trials(),
                    wanted.errorM(),
                    wanted.errorDeg()));
  }

  /**
   * The command with the release that the rules trust, and with the jaws where the grasp puts them.
   */
  Command command(Conclusions found) {
    Optional<Rehearsal> trusted =
        found.all(Risk.Trusted.class).stream().map(Risk.Trusted::rehearsal).findFirst();
    Pose frame = Attitude.poseOf(intent.subject(), world);
    Command aimed =
        trusted
            .filter(rehearsal -> rehearsal.releaseM() != null)
            .map(rehearsal -> released(rehearsal, frame))
            .orElse(plain);
    Pose atJaws =
        aimed.release().orElse((plain.skill().places() ? frame : frameThen()).movedTo(goalM));
    Optional<Grasp> grasp =
        plain.skill().places()
            ? Grasp.holding(plain.robot(), plain.handled(), world)
            : trusted.flatMap(any -> Grasp.next(plain.robot(), plain.handled(), world));
    return grasp
        .map(held -> aimed.gripping(atJaws.compose(held.thingFromTool()), held.jawGapM()))
        .orElse(aimed);
  }

  /**
   * The subject's turn in the twin. A camera may give a round thing another turn in each frame, and
   * its grasps must not swing round with that.
   */
  private Pose frameThen() {
    return TwinPose.of(plain.robot(), world).stream()
        .filter(pose -> pose.entity().equals(plain.member()))
        .findFirst()
        .map(pose -> Pose.turned(pose.turnedDeg()))
        .orElse(Attitude.poseOf(intent.subject(), world));
  }

  private Command released(Rehearsal rehearsal, Pose frame) {
    Vector turnDeg = requireNonNull(rehearsal.shapeGoalDeg());
    Box rest =
        intent
            .subject()
            .box()
            .turned(frame, Pose.turned(turnDeg))
            .at(requireNonNull(rehearsal.restM()));
    return plain.leaving(
        rest,
        requireNonNull(rehearsal.releaseM())
            .plus(Objects.requireNonNullElse(ert.nudgeM(), Vector.ZERO)),
        turnDeg);
  }

  private @Nullable String wish() {
    return plain.skill().places() ? ert.wish() : null;
  }

  /**
   * The step's purpose, and whatever else is wanted of the subject that the step would bring about
   * or keep.
   */
  private List<String> goalsAfterwards() {
    Scene after = new Scene(Effects.after(plain, world), scene.tolerances());
    return Names.sorted(
        Stream.concat(
                Effects.purpose(plain, world).stream(),
                intent.wanted().stream().filter(after::holds))
            .map(Relation::toString)
            .distinct()
            .toList());
  }

  private Box spot() {
    return intent.asPutDown().box().at(goalM);
  }

  private Risk.Placement placement() {
    Box spot = spot();
    String onto = requireNonNull(plain.target());
    Optional<Track> target = world.find(Track.class, onto);
    Box under = target.map(Track::box).orElseGet(() -> world.get(Zone.class, onto).box());
    double along = 2 * spot.reachAlong(under.yawDeg());
    double across = 2 * spot.reachAlong(under.yawDeg() + 90);
    return new Risk.Placement(
        spot.sizeM().z(),
        Math.min(spot.sizeM().x(), spot.sizeM().y()),
        Math.min(Math.min(along, under.sizeM().x()), Math.min(across, under.sizeM().y())),
        spot.shareOver(under),
        Math.min(under.sizeM().x() - along, under.sizeM().y() - across) / 2,
        target.map(this::looseFrom).orElse(0),
        plain.shapeGoalDeg() != null,
        wish() != null,
        ert.asksForRehearsal());
  }

  private int looseFrom(Track top) {
    Set<String> stack = new HashSet<>();
    Optional<Track> next = Optional.of(top);
    while (next.isPresent()
        && !world.get(Entity.class, next.get().id()).fixed()
        && stack.add(next.get().id())) {
      next =
          scene.supportsOf(next.get()).stream()
              .findFirst()
              .map(support -> world.get(Track.class, support.second()));
    }
    return stack.size();
  }

  private double driftM(Rehearsal last) {
    if (last.problem() != null) {
      return 0;
    }
    Map<String, Vector> then =
        TwinPose.of(plain.robot(), world).stream()
            .collect(Collectors.toMap(TwinPose::entity, TwinPose::positionM));
    boolean hasNewcomer =
        scene.meeting(spot().grownBy(BESIDE_M)).stream()
            .anyMatch(
                track ->
                    track.isPlaced()
                        && !track.id().equals(plain.member())
                        && !then.containsKey(track.id()));
    if (plain.skill().places()) {
      then.remove(plain.handled());
    }
    return hasNewcomer
        ? Double.POSITIVE_INFINITY
        : then.entrySet().stream()
            .mapToDouble(
                was ->
                    world
                        .find(Track.class, was.getKey())
                        .filter(Track::isPlaced)
                        .map(track -> track.positionM().distanceTo(was.getValue()))
                        .orElse(Double.POSITIVE_INFINITY))
            .max()
            .orElse(0);
  }
}
