package org.plumbline.planning;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;

/** What each proposed skill does to the world when it works: VLM-DEWM's Table 1. */
final class Effects {
  private Effects() {}

  /** The world as it would be after the command. */
  static World after(Command command, World world) {
    Stance stance = Stance.of(command.robot(), world);
    Optional<Track> handled =
        Optional.ofNullable(command.member()).flatMap(id -> world.find(Track.class, id));
    Optional<Track> changed =
        switch (command.skill()) {
          case PICK -> handled.map(track -> track.withHeldBy(command.robot()));
          case PLACE, INSERT, ROTATE -> handled.map(track -> atGoal(track, command, world));
          case MOVE ->
              handled.map(
                  track ->
                      track.movedTo(destination(command, world).orElse(track.zone()), track.box()));
          default -> Optional.empty();
        };
    String zone =
        command.skill() == Skill.MOVE && stance.inZone() != null
            ? destination(command, world).orElse(stance.inZone())
            : stance.inZone();
    boolean closed =
        command.skill() == Skill.CLOSE_GRIPPER
            || (stance.gripperClosed() && command.skill() != Skill.OPEN_GRIPPER);
    World next = changed.map(world::with).orElse(world);
    return stance.equals(stance.with(zone, closed)) ? next : next.with(stance.with(zone, closed));
  }

  /** What the robot should hold when it has done the command. */
  static @Nullable String heldAfter(Command command) {
    boolean keeps =
        command.skill() == Skill.PICK || (command.isProposed() && !command.skill().places());
    return keeps ? command.member() : null;
  }

  /** The relation that a pick, a place or an insert is for. */
  static Optional<Relation> purpose(Command command, World world) {
    String subject = command.member();
    String target = command.target();
    if (subject == null || command.skill() == Skill.ROTATE) {
      return Optional.empty();
    }
    if (target == null) {
      return Optional.of(Relation.of(Kind.HOLDING, subject));
    }
    boolean toZone = command.skill() == Skill.MOVE || world.find(Zone.class, target).isPresent();
    return Optional.of(
        toZone
            ? Relation.of(Kind.IN_ZONE, subject, destination(command, world).orElse(target))
            : Relation.of(
                command.skill() == Skill.INSERT ? Kind.INSERTED : Kind.ON, subject, target));
  }

  /** The zone that is the target, or that the target is in. */
  static Optional<String> destination(Command command, World world) {
    return Optional.ofNullable(command.target())
        .flatMap(
            target ->
                world
                    .find(Zone.class, target)
                    .map(Zone::id)
                    .or(() -> world.find(Track.class, target).map(Track::zone)));
  }

  /** The zone where the gripper works. A table can reach into several, so the spot decides. */
  static Optional<String> workZone(Command command, World world) {
    Vector goal = command.goalM();
    Optional<String> named =
        command.skill() == Skill.PICK
            ? world.find(Track.class, command.handled()).map(Track::zone)
            : destination(command, world);
    if (goal == null
        || command.skill() == Skill.PICK
        || named
            .flatMap(zone -> world.find(Zone.class, zone))
            .filter(zone -> zone.box().contains(goal))
            .isPresent()) {
      return named;
    }
    return Zone.around(goal, world.all(Zone.class)).or(() -> named);
  }

  private static Track atGoal(Track track, Command command, World world) {
    Box box =
        new Box(
            Objects.requireNonNullElse(command.goalM(), track.positionM()),
            track.sizeM(),
            Objects.requireNonNullElse(command.goalYawDeg(), track.yawDeg()));
    return command.skill() == Skill.ROTATE
        ? track.movedTo(track.zone(), box)
        : track.movedTo(workZone(command, world).orElse(null), box).withHeldBy(null);
  }
}
