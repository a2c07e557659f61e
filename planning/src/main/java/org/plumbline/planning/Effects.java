package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;

/** What each proposed skill does to the world when it works: VLM-DEWM's Table 1, and the tools. */
final class Effects {
  private Effects() {}

  /** The world as it would be after the command. */
  static World after(Command command, World world) {
    World next = world;
    for (Fact fact : changes(command, world)) {
      next = next.with(fact);
    }
    return next;
  }

  /** The facts that the command changes. */
  static List<Fact> changes(Command command, World world) {
    List<Fact> changed = new ArrayList<>(ofRobot(command, world));
    Optional.ofNullable(command.member())
        .flatMap(id -> world.find(Track.class, id))
        .map(track -> handled(track, command, world))
        .ifPresent(
            track -> {
              changed.add(track);
              command
                  .release()
                  .ifPresent(
                      release -> changed.add(Attitude.of(track.id(), release, track.yawDeg())));
              changed.addAll(Cargo.following(track.id(), world, world.with(track)));
            });
    guided(command, world)
        .map(stroke -> requireNonNull(stroke.guide()).joint().openedTo(stroke.share()))
        .ifPresent(changed::add);
    return changed;
  }

  /** What the command changes of its robot. */
  static List<Fact> ofRobot(Command command, World world) {
    Stance stance = Stance.of(command.robot(), world);
    String zone =
        drives(command) && stance.inZone() != null
            ? destination(command, world).orElse(stance.inZone())
            : stance.inZone();
    boolean closed =
        command.skill() == Skill.CLOSE_GRIPPER
            || (stance.gripperClosed() && command.skill() != Skill.OPEN_GRIPPER);
    Posture posture = Posture.of(command.robot(), world);
    return Stream.<Fact>of(stance.with(zone, closed), posture(command, posture, world))
        .filter(fact -> !fact.equals(stance) && !fact.equals(posture))
        .toList();
  }

  /** The stroke of an Operate on a gripped handle. */
  static Optional<Stroke> guided(Command command, World world) {
    return stroke(command, world).filter(stroke -> stroke.guide() != null);
  }

  /** What the robot should hold when it has done the command. */
  static @Nullable String heldAfter(Command command) {
    return OutcomeHandler.of(command).heldAfter(command);
  }

  /** The relation that a pick, a place, an insert or a carry is for. */
  static Optional<Relation> purpose(Command command, World world) {
    String subject = command.member();
    String target = command.target();
    if (subject == null
        || !(command.skill() == Skill.PICK || command.skill().places() || drives(command))) {
      return Optional.empty();
    }
    if (target == null) {
      return Optional.of(Relation.of(Kind.HOLDING, subject));
    }
    boolean toZone = drives(command) || world.find(Zone.class, target).isPresent();
    return Optional.of(
        toZone
            ? Relation.of(Kind.IN_ZONE, subject, destination(command, world).orElse(target))
            : Relation.of(
                command.skill() == Skill.INSERT ? Kind.INSERTED : Kind.ON, subject, target));
  }

  /** The zone that is the target, or that the target is in. */
  static Optional<String> destination(Command command, World world) {
    return Optional.ofNullable(command.target()).flatMap(target -> zoneOf(target, world));
  }

  /** The zone of this name, or that the entity of this name is in. */
  static Optional<String> zoneOf(String name, World world) {
    return world
        .find(Zone.class, name)
        .map(Zone::id)
        .or(() -> world.find(Track.class, name).map(Track::zone));
  }

  /** The zone where the gripper works. A table can reach into several, so the spot decides. */
  static Optional<String> workZone(Command command, World world) {
    Vector goal = command.goalM();
    Optional<String> named =
        command.skill() == Skill.PICK
            ? world.find(Track.class, command.handled()).map(Track::zone)
            : destination(command, world);
    if (goal == null
        || (named.isPresent() && !command.skill().places())
        || named
            .flatMap(zone -> world.find(Zone.class, zone))
            .filter(zone -> zone.box().contains(goal))
            .isPresent()) {
      return named;
    }
    return Zone.around(goal, world.all(Zone.class)).or(() -> named);
  }

  static boolean drives(Command command) {
    return command.skill() == Skill.MOVE || command.skill() == Skill.NAVIGATE;
  }

  private static Optional<Stroke> stroke(Command command, World world) {
    return command.skill() == Skill.OPERATE
        ? Stroke.of(StepAction.of(command), Posture.of(command.robot(), world), world)
        : Optional.empty();
  }

  private static Track handled(Track track, Command command, World world) {
    double yawDeg = Objects.requireNonNullElse(command.goalYawDeg(), track.yawDeg());
    return switch (command.skill()) {
      case PICK -> track.withHeldBy(command.robot());
      case PLACE, INSERT ->
          track
              .movedTo(
                  workZone(command, world).orElse(null),
                  new Box(
                      Objects.requireNonNullElse(command.goalM(), track.positionM()),
                      command
                          .release()
                          .map(
                              release -> track.box().turned(Attitude.poseOf(track, world), release))
                          .orElse(track.box())
                          .sizeM(),
                      yawDeg))
              .withHeldBy(null);
      case ROTATE, OPERATE ->
          track.movedTo(track.zone(), new Box(track.positionM(), track.sizeM(), yawDeg));
      case MOVE, NAVIGATE ->
          track.movedTo(destination(command, world).orElse(track.zone()), track.box());
      default -> track;
    };
  }

  private static Posture posture(Command command, Posture posture, World world) {
    Vector goal = command.goalM();
    double yawDeg = Objects.requireNonNullElse(command.goalYawDeg(), 0.0);
    return switch (command.skill()) {
      case PICK, PLACE, INSERT ->
          goal == null ? posture : posture.withTool(Aim.pointingDown(goal, yawDeg), null, false);
      case ROTATE ->
          posture
              .tool()
              .map(
                  tool -> posture.withTool(Aim.pointingDown(tool.positionM(), yawDeg), null, false))
              .orElse(posture);
      case MOVE_TO ->
          Aim.of(StepAction.of(command), command.member(), world)
              .map(aim -> posture.withTool(aim.tool(), aim.handleOf(), false))
              .orElse(posture);
      case OPERATE ->
          stroke(command, world)
              .map(
                  stroke ->
                      posture.withTool(
                          stroke.arrival(),
                          posture.gripsHandle() ? posture.atHandleOf() : null,
                          posture.gripsHandle()))
              .orElse(posture);
      case OPEN_GRIPPER -> posture.withJawsClosed(false);
      case CLOSE_GRIPPER -> posture.withJawsClosed(true);
      case NAVIGATE -> goal == null ? posture : posture.drivenTo(goal.plan(), yawDeg);
      case MOVE -> posture.drivenTo(baseAfterMove(command, posture, world), posture.headingDeg());
      default -> posture;
    };
  }

  /** A Move names no spot, so a base that changes zone is taken to stop in the middle. */
  private static @Nullable Point baseAfterMove(Command command, Posture posture, World world) {
    String from = Stance.of(command.robot(), world).inZone();
    return destination(command, world)
        .filter(zone -> from != null && !zone.equals(from))
        .flatMap(zone -> world.find(Zone.class, zone))
        .map(zone -> zone.box().centerM().plan())
        .orElse(posture.dockedM());
  }
}
