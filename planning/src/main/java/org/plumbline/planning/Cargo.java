package org.plumbline.planning;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;

/** What lies in a tray goes where the tray goes. */
final class Cargo {
  private Cargo() {}

  /** The loose things in an entity, whether it stands or is being carried. */
  static List<Track> in(Track carrier, World world) {
    Box box = carrier.box();
    return Scene.tracksMeeting(box, world).stream()
        .filter(
            other ->
                other.life() != Life.ARCHIVED
                    && Objects.equals(other.heldBy(), carrier.heldBy())
                    && !world.get(Entity.class, other.id()).fixed()
                    && other.sizeM().x() * other.sizeM().y() < box.sizeM().x() * box.sizeM().y()
                    && box.covers(other.positionM(), 0)
                    && other.box().bottom() < box.centerM().z()
                    && other.positionM().z() > box.bottom())
        .toList();
  }

  /** The cargo that the entity had in one world, moved as the entity has moved in the other. */
  static List<Track> following(@Nullable String carrier, World before, World after) {
    Track was = carrier == null ? null : before.find(Track.class, carrier).orElse(null);
    if (was == null) {
      return List.of();
    }
    Track now = after.get(Track.class, was.id());
    return in(was, before).stream()
        .map(
            rider ->
                rider
                    .movedTo(now.zone(), rider.box().carried(was.box(), now.box()))
                    .withHeldBy(now.heldBy()))
        .toList();
  }

  /** The carrier's mass with all that it carries. A thing with no stated mass adds none. */
  static double totalKg(Track carrier, World world) {
    return Stream.concat(Stream.of(carrier), in(carrier, world).stream())
        .mapToDouble(
            track -> requireNonNullElse(world.get(Entity.class, track.id()).weightKg(), 0.0))
        .sum();
  }
}
