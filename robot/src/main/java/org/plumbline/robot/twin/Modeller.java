package org.plumbline.robot.twin;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.twin.ShapeModel;

/**
 * Makes the figures of a physics scene from the entities of a world. One with no mesh is its box.
 */
public record Modeller(
    Function<Entity, Optional<ShapeModel>> shapes, Function<Entity, Material> materials) {
  /** Things this far from where a part is handled are in its scene. */
  private static final double SURROUNDINGS_M = 0.15;

  private static final double LEAST_MASS_KG = 0.001;

  /** What stands near a place, and whatever carries that. */
  public static List<Track> near(Box place, String handled, World world) {
    Map<String, Track> found = new TreeMap<>();
    Deque<Box> searches =
        new ArrayDeque<>(List.of(place.grownBy(SURROUNDINGS_M + place.sizeM().length() / 2)));
    while (!searches.isEmpty()) {
      for (Track track : Scene.tracksMeeting(searches.remove(), world)) {
        boolean isNew =
            track.isPlaced()
                && !track.id().equals(handled)
                && found.putIfAbsent(track.id(), track) == null;
        if (isNew && !world.get(Entity.class, track.id()).fixed()) {
          // A stack stands or falls as a whole.
          searches.add(
              new Box(
                  track.positionM(), track.sizeM().plus(new Vector(0, 0, 0.02)), track.yawDeg()));
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** {@code receives} says that something is to go into it, so that its box is hollow. */
  public Figure figureOf(Track track, World world, boolean receives) {
    Entity entity = world.get(Entity.class, track.id());
    Pose frame = Attitude.poseOf(track, world);
    Optional<ShapeModel> mesh = shapes.apply(entity);
    Solid solid;
    Pose pose;
    if (mesh.isPresent()) {
      Box unscaled = boundsOf(mesh.get(), track, world);
      Solid.Meshed scaled =
          Solid.Meshed.of(mesh.get(), track.sizeM().length() / unscaled.sizeM().length());
      solid = scaled;
      pose =
          frame.movedTo(
              track
                  .positionM()
                  .plus(
                      frame
                          .rotate(mesh.get().centreOfMass())
                          .minus(unscaled.centerM())
                          .times(scaled.scale())));
    } else {
      pose = squared(frame, track.yawDeg());
      Vector sizeM =
          Box.around(track.box().corners().stream().map(pose.inverse()::apply).toList(), 0).sizeM();
      solid =
          receives || isHollow(entity, track, world)
              ? Solid.Slabs.openBox(sizeM)
              : Solid.Slabs.block(sizeM);
    }
    Material material = materials.apply(entity);
    double massKg =
        Objects.requireNonNullElse(entity.weightKg(), material.densityKgM3() * solid.volumeM3());
    return new Figure(
        track.id(), solid, pose, material, Math.max(LEAST_MASS_KG, massKg), entity.fixed());
  }

  /** The box around a mesh at its own scale, about its own origin, turned as an entity is. */
  public static Box boundsOf(ShapeModel mesh, Track track, World world) {
    return Box.around(
        mesh.hull().stream().map(Attitude.poseOf(track, world)::rotate).toList(), track.yawDeg());
  }

  private static boolean isHollow(Entity entity, Track track, World world) {
    return "container".equals(entity.function())
        || "tray".equals(entity.function())
        || world.count(Joint.class, new Part.Of(entity.id())) > 0
        || (!"surface".equals(entity.function())
            && Scene.tracksMeeting(track.box(), world).stream()
                .anyMatch(
                    other ->
                        other.isPlaced()
                            && other.box().volume() < track.box().volume()
                            && track.box().contains(other.positionM())));
  }

  /** The nearest frame whose axes lie along the sides of an upright box. */
  private static Pose squared(Pose frame, double yawDeg) {
    Pose box = Pose.yawed(yawDeg).movedTo(frame.positionM());
    return IntStream.range(0, 64)
        .mapToObj(
            turns ->
                box.compose(
                    Pose.turned(new Vector(turns & 3, (turns >> 2) & 3, turns >> 4).times(90))))
        .min(Comparator.comparingDouble(frame::angleRadTo))
        .orElseThrow();
  }
}
