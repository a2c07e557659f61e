package org.plumbline.cell;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Resting;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.planning.Goals;

/** The part of a {@link CellView} that shows zones, entities and tasks. */
final class SceneView {
  static final int MOST_ENTITIES = 500;
  private static final int MOST_TASKS = 3;

  private SceneView() {}

  static ObjectNode of(Scene scene) {
    World world = scene.world();
    ObjectNode json = Json.object();
    json.set("zones", Json.array(world.all(Zone.class), SceneView::zone));
    List<Track> tracks =
        world.all(Track.class).stream()
            .filter(
                track ->
                    track.life() != Life.ARCHIVED && world.find(Member.class, track.id()).isEmpty())
            .toList();
    ObjectNode entities = json.putObject("entities");
    tracks.stream()
        .limit(MOST_ENTITIES)
        .forEach(track -> entities.set(track.id(), entity(track, world)));
    json.put("entities_left_out", tracks.size() - entities.size());
    json.set("tasks", Json.array(tasks(world), task -> task(task, scene)));
    return json.set("subtasks", SceneJson.subtasks(world));
  }

  /** The tasks that are next to be done, or else the last one. */
  private static List<RobotTask> tasks(World world) {
    Collection<RobotTask> all = world.all(RobotTask.class);
    List<RobotTask> open = all.stream().filter(task -> !task.isOver()).limit(MOST_TASKS).toList();
    return open.isEmpty() ? all.stream().skip(Math.max(0, all.size() - 1)).toList() : open;
  }

  private static ObjectNode task(RobotTask task, Scene scene) {
    List<String> met =
        task.goals().stream()
            .filter(
                goal -> Goals.unmet(List.of(Relation.parse(goal)), task.robot(), scene).isEmpty())
            .toList();
    return TaskJson.brief(task, scene.world()).set("goals_met", Json.texts(met));
  }

  private static ObjectNode zone(Zone zone) {
    ObjectNode json = Json.object().put("id", zone.id());
    json.set("min_m", SceneJson.of(zone.minM()));
    return json.set("max_m", SceneJson.of(zone.maxM()));
  }

  private static ObjectNode entity(Track track, World world) {
    ObjectNode json =
        SceneJson.brief(track, world).put("static", world.get(Entity.class, track.id()).fixed());
    world
        .find(Resting.class, track.id())
        .ifPresent(
            resting -> {
              json.set("on", Json.texts(resting.on()));
              json.set("in", Json.texts(resting.insertedIn()));
            });
    return json;
  }
}
