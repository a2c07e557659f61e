package org.plumbline.cell.internal.dashboard;

import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.EntityJson;
import org.plumbline.cell.internal.json.TaskJson;
import org.plumbline.cell.internal.json.TaskMemoryJson;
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
record SceneView(
    @JsonIncludeProperties({"id", "min_m", "max_m"}) Collection<Zone> zones,
    Map<String, EntityView> entities,
    int entitiesLeftOut,
    List<TaskView> tasks,
    List<TaskMemoryJson.Entry> subtasks) {
  record EntityView(
      @JsonUnwrapped EntityJson brief,
      @JsonProperty("static") boolean fixed,
      @JsonUnwrapped @Nullable Supports supports) {}

  record Supports(List<String> on, List<String> in) {}

  record TaskView(@JsonUnwrapped TaskJson brief, List<String> goalsMet) {}

  private static final int MOST_ENTITIES = 500;
  private static final int MOST_TASKS = 3;

  static SceneView of(Scene scene) {
    World world = scene.world();
    List<Track> tracks =
        world.all(Track.class).stream()
            .filter(it -> it.life() != Life.ARCHIVED && world.find(Member.class, it.id()).isEmpty())
            .toList();
    Map<String, EntityView> entities = new LinkedHashMap<>();
    tracks.stream().limit(MOST_ENTITIES).forEach(it -> entities.put(it.id(), entity(it, world)));
    return new SceneView(
        world.all(Zone.class),
        entities,
        tracks.size() - entities.size(),
        each(tasks(world), task -> task(task, scene)),
        TaskMemoryJson.subtasks(world));
  }

  /** The tasks that are next to be done, or else the last one. */
  private static List<RobotTask> tasks(World world) {
    Collection<RobotTask> all = world.all(RobotTask.class);
    List<RobotTask> open = all.stream().filter(task -> !task.isOver()).limit(MOST_TASKS).toList();
    return open.isEmpty() ? all.stream().skip(Math.max(0, all.size() - 1)).toList() : open;
  }

  private static TaskView task(RobotTask task, Scene scene) {
    Predicate<String> isMet =
        goal -> Goals.unmet(List.of(Relation.parse(goal)), task.robot(), scene).isEmpty();
    return new TaskView(
        TaskJson.of(task, scene.world()), task.goals().stream().filter(isMet).toList());
  }

  private static EntityView entity(Track track, World world) {
    Resting resting = world.find(Resting.class, track.id()).orElse(null);
    return new EntityView(
        EntityJson.of(track, world),
        world.get(Entity.class, track.id()).fixed(),
        resting == null ? null : new Supports(resting.on(), resting.insertedIn()));
  }
}
