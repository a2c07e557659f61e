package org.plumbline.planning;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;

/**
 * The actions that would bring a relation about. It knows what skills do, and nothing of what they
 * need: the gate's rules say that.
 */
record Ways(String robot, Scene scene) {
  /** An action, and the outcome that tells it where on its target to go, if that matters. */
  record Way(StepAction action, @Nullable Relation outcome) {
    Ert ert() {
      return new Ert(
          action,
          List.of(),
          outcome == null ? List.of() : List.of(new Ert.Outcome(outcome, true)),
          null,
          null,
          false);
    }
  }

  private static final int MOST_PLACES = 3;

  /** In order of preference. */
  List<Way> to(Relation goal) {
    World world = scene.world();
    return switch (goal.kind()) {
      case ON, CONTACT, ABOVE -> List.of(way(Skill.PLACE, goal.first(), goal.second()));
      case INSERTED, INSIDE -> List.of(way(Skill.INSERT, goal.first(), goal.second()));
      case HOLDING -> List.of(way(Skill.PICK, goal.first(), null));
      case EXPLORED -> List.of(way(Skill.LOOK, null, goal.first()));
      case IDLE -> toFreeTheGripper();
      case IN_ZONE ->
          goal.first().equals(robot)
              ? List.of(way(Skill.MOVE, null, goal.second()))
              : toPutIn(goal.second(), goal.first()).toList();
      case CLEAR ->
          track(goal.first()).stream()
              .flatMap(track -> scene.loadOf(track).stream())
              .filter(load -> load.kind() == Kind.ON)
              .map(load -> way(Skill.PICK, load.first(), null))
              .toList();
      case OPEN, CLOSED ->
          Mechanism.of(goal.first(), world).stream()
              .max(Comparator.comparingDouble(mechanism -> mechanism.joint().openShare()))
              .map(mechanism -> toMove(mechanism, goal.kind() == Kind.OPEN ? 1 : 0))
              .stream()
              .toList();
      case ALIGNED -> toAlign(goal);
      case UPRIGHT, UPSIDE_DOWN ->
          track(goal.first()).map(Track::zone).stream()
              .flatMap(zone -> toPutIn(zone, goal.first()))
              .map(way -> new Way(way.action(), goal))
              .toList();
      case NEAR, LEFT_OF, RIGHT_OF, IN_FRONT_OF, BEHIND -> toStandBeside(goal);
    };
  }

  private List<Way> toFreeTheGripper() {
    World world = scene.world();
    String held = world.get(ConstraintState.class, robot).holding();
    if (held == null) {
      return List.of(way(Skill.OPEN_GRIPPER, null, null));
    }
    String here = Stance.of(robot, world).inZone();
    return Stream.concat(
            Stream.of(here, track(held).map(Track::zone).orElse(null)).filter(Objects::nonNull),
            world.all(Zone.class).stream().map(Zone::id))
        .distinct()
        .limit(MOST_PLACES)
        .flatMap(zone -> toPutIn(zone, held))
        .toList();
  }

  /** A base cannot dock at a zone, so a robot of short reach needs the name of a surface. */
  private Stream<Way> toPutIn(String zone, String thing) {
    World world = scene.world();
    Stream<String> surfaces =
        world.get(Robot.class, robot).reachM() == null
            ? Stream.empty()
            : world.lookUp(Track.class, new Track.In(zone)).stream()
                .filter(track -> world.get(Entity.class, track.id()).fixed())
                .sorted(Comparator.comparingDouble(track -> -track.sizeM().x() * track.sizeM().y()))
                .limit(MOST_PLACES)
                .map(Track::id);
    return Stream.concat(Stream.of(zone), surfaces).map(target -> way(Skill.PLACE, thing, target));
  }

  private Way toMove(Mechanism mechanism, double share) {
    World world = scene.world();
    Joint joint = mechanism.joint();
    Posture posture = Posture.of(robot, world);
    if (joint.id().equals(posture.atHandleOf())) {
      return posture.gripsHandle()
          ? new Way(Stroke.toShare(mechanism, share), null)
          : way(Skill.CLOSE_GRIPPER, null, null);
    }
    Part.Of parts = new Part.Of(joint.partOf());
    String name =
        world.count(Joint.class, parts) > 1
            ? joint.name()
            : Mechanism.handle(joint, world.lookUp(Part.class, parts))
                .map(Part::name)
                .orElse(Aim.HANDLE);
    return new Way(new StepAction(Skill.MOVE_TO, null, joint.partOf(), name, List.of()), null);
  }

  private List<Way> toAlign(Relation goal) {
    double turnDeg =
        track(goal.first())
            .flatMap(
                first ->
                    track(goal.second()).map(second -> Scene.twistDeg(first.box(), second.box())))
            .orElse(0.0);
    return List.of(
        Math.abs(turnDeg) <= scene.tolerances().alignedDeg()
            ? way(Skill.PLACE, goal.first(), goal.second())
            : new Way(
                new StepAction(
                    Skill.ROTATE, goal.first(), null, null, List.of((double) Math.round(turnDeg))),
                null));
  }

  /** The first thing is put by the second, unless it is fixed, when the second is put by it. */
  private List<Way> toStandBeside(Relation goal) {
    boolean isFixed =
        scene.world().find(Entity.class, goal.first()).filter(Entity::fixed).isPresent();
    String moved = isFixed ? goal.second() : goal.first();
    return track(isFixed ? goal.first() : goal.second()).stream()
        .flatMap(
            landmark ->
                Stream.concat(
                    scene.supportsOf(landmark).stream()
                        .filter(support -> support.kind() == Kind.ON)
                        .map(Relation::second),
                    Stream.ofNullable(landmark.zone())))
        .map(surface -> new Way(StepAction.of(Skill.PLACE, moved, surface), goal))
        .toList();
  }

  private Optional<Track> track(String id) {
    return scene.world().find(Track.class, id);
  }

  private static Way way(Skill skill, @Nullable String subject, @Nullable String target) {
    return new Way(StepAction.of(skill, subject, target), null);
  }
}
