package org.plumbline.cell;

import static org.plumbline.cell.Json.array;
import static org.plumbline.cell.Json.object;
import static org.plumbline.cell.Json.texts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import org.plumbline.kb.TaskMemory;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.scene.Track;
import org.plumbline.planning.ErtGate;

/** The world model as JSON. Its field names are part of the interface. */
final class SceneJson {
  private SceneJson() {}

  static ObjectNode brief(Track track, World world) {
    ObjectNode json =
        object()
            .put("id", track.id())
            .put("label", world.get(Entity.class, track.id()).label())
            .put("zone", track.zone())
            .put("state", Names.of(track.life()))
            .put("confidence", track.confidence())
            .put("held_by", track.heldBy())
            .put("yaw_deg", track.yawDeg());
    json.set("center_m", of(track.positionM()));
    return json.set("size_m", of(track.sizeM()));
  }

  static ObjectNode whole(Track track, Scene scene, Covariance now) {
    World world = scene.world();
    Entity entity = world.get(Entity.class, track.id());
    ObjectNode json =
        brief(track, world)
            .put("static", entity.fixed())
            .put("role", entity.function())
            .put("material", entity.material())
            .put("mass_kg", entity.weightKg())
            .put("grasp_width_m", entity.graspWidthM())
            .put("shape", entity.shape())
            .put("seen_at", track.seenAt().toString());
    json.set(
        "rpy_deg",
        world
            .find(Attitude.class, track.id())
            .map(attitude -> of(attitude.shapeTurnDeg()))
            .orElse(null));
    entity.attributeValues().forEach(json.putObject("attributes")::put);
    json.set(
        "covariance_m2",
        array(
            List.of(
                new Vector(now.xx(), now.xy(), now.xz()),
                new Vector(now.xy(), now.yy(), now.yz()),
                new Vector(now.xz(), now.yz(), now.zz())),
            SceneJson::of));
    json.set(
        "parts",
        array(
            world.lookUp(Part.class, new Part.Of(track.id())),
            part ->
                object()
                    .put("name", part.name())
                    .put("purpose", part.purpose())
                    .set("offset_m", part.offsetM() == null ? null : of(part.offsetM()))));
    json.set(
        "joints",
        array(
            world.lookUp(Joint.class, new Part.Of(track.id())),
            joint ->
                object()
                    .put("name", joint.name())
                    .put("type", Names.of(joint.motion()))
                    .put("open_share", joint.openShare())));
    return json.set(
        "relations", texts(scene.around(track).stream().map(Relation::toString).toList()));
  }

  static ArrayNode of(List<ErtGate.Objection> objections) {
    return array(
        objections,
        objection ->
            object()
                .put("stage", Names.of(objection.stage()))
                .put("rule", objection.rule())
                .put("message", objection.message())
                .put("remedy", objection.remedy()));
  }

  static ObjectNode taskMemory(World world) {
    ObjectNode json =
        object().put("current", TaskMemory.current(world).map(Subtask::id).orElse(null));
    json.set("subtasks", subtasks(world));
    return json.set(
        "actions",
        array(
            world.all(Ruling.class).stream().filter(ruling -> ruling.ert() != null).toList(),
            ruling ->
                object()
                    .put("robot", ruling.robot())
                    .put("action", ruling.action())
                    .put("accepted", ruling.accepted())
                    .put("command", ruling.command())
                    .put("at", ruling.at().toString())));
  }

  static ArrayNode subtasks(World world) {
    return array(
        world.all(Subtask.class).stream().sorted(Comparator.comparingInt(Subtask::number)).toList(),
        SceneJson::of);
  }

  static ArrayNode of(Vector vector) {
    return object().arrayNode().add(vector.x()).add(vector.y()).add(vector.z());
  }

  private static ObjectNode of(Subtask subtask) {
    ObjectNode json =
        object()
            .put("id", subtask.id())
            .put("text", subtask.text())
            .put("state", Names.of(subtask.progress()));
    json.set("goal", texts(subtask.goals()));
    return json.set("after", texts(subtask.after()));
  }
}
