package org.plumbline.cell.internal.json;

import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;

/** A thing of the world model, in brief. */
public record EntityJson(
    String id,
    String label,
    @Nullable String zone,
    Life state,
    double confidence,
    @Nullable String heldBy,
    double yawDeg,
    Vector centerM,
    Vector sizeM) {
  /** All that is known of it. */
  public record Whole(
      @JsonUnwrapped EntityJson brief,
      @JsonProperty("static") boolean fixed,
      @Nullable String role,
      @Nullable String material,
      @Nullable Double massKg,
      @Nullable Double graspWidthM,
      @Nullable String shape,
      Instant seenAt,
      Optional<Vector> rpyDeg,
      Map<String, String> attributes,
      List<Vector> covarianceM2,
      @JsonIncludeProperties({"name", "purpose", "offset_m"}) List<Part> parts,
      List<JointState> joints,
      List<String> relations) {}

  record JointState(String name, Joint.Motion type, double openShare) {}

  public static List<EntityJson> all(World world) {
    return each(world.all(Track.class), track -> of(track, world));
  }

  public static EntityJson of(Track track, World world) {
    return new EntityJson(
        track.id(),
        world.get(Entity.class, track.id()).label(),
        track.zone(),
        track.life(),
        track.confidence(),
        track.heldBy(),
        track.yawDeg(),
        track.positionM(),
        track.sizeM());
  }

  public static Whole whole(String id, Scene scene, Covariance now) {
    World world = scene.world();
    Track track = world.get(Track.class, id);
    Entity entity = world.get(Entity.class, id);
    return new Whole(
        of(track, world),
        entity.fixed(),
        entity.function(),
        entity.material(),
        entity.weightKg(),
        entity.graspWidthM(),
        entity.shape(),
        track.seenAt(),
        world.find(Attitude.class, id).map(Attitude::shapeTurnDeg),
        entity.attributeValues(),
        List.of(
            new Vector(now.xx(), now.xy(), now.xz()),
            new Vector(now.xy(), now.yy(), now.yz()),
            new Vector(now.xz(), now.yz(), now.zz())),
        world.lookUp(Part.class, new Part.Of(id)),
        each(
            world.lookUp(Joint.class, new Part.Of(id)),
            joint -> new JointState(joint.name(), joint.motion(), joint.openShare())),
        each(scene.around(track), Relation::toString));
  }
}
