package org.plumbline.cell.internal.service;

import static org.plumbline.cell.internal.service.CellPort.API;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.InputValue;
import org.plumbline.cell.internal.config.SceneReader;
import org.plumbline.cell.internal.control.Committed;
import org.plumbline.cell.internal.http.QueryString;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Right;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.EntityJson;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.cell.internal.json.TaskMemoryJson;
import org.plumbline.input.TextFile;
import org.plumbline.kb.Context;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.RobotSighting;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.ErtGate;

/** The routes of the world model: scans in, entities out, and an outside planner's proposals. */
record SceneRoutes(CellPort cell) {
  private static final int MOST_OBJECTS_IN_A_SCAN = 1000;
  private static final int MOST_SUBTASKS = 1000;
  private static final int LONGEST_ERT = 32_000;
  private static final int USUAL_BUDGET_TOKENS = 1000;

  /** Each object's entity, or null while it is unconfirmed. */
  private record Tracked(List<@Nullable String> entities) {}

  private record Verdict(
      boolean accepted, List<ErtGate.Objection> violations, @Nullable String command) {}

  List<Route> routes() {
    return List.of(
        Route.post(API + "/observations", this::observe).allowing(Right.DEVICE),
        Route.get(API + "/entities", request -> Reply.of(EntityJson.all(cell.world()))),
        Route.get(API + "/entities/{id}", this::entity),
        Route.post(API + "/proposals", this::propose),
        Route.get(
            API + "/schemas/ert",
            request -> Reply.text("application/schema+json", ErtGate.schema())),
        Route.get(API + "/task-memory", request -> Reply.of(TaskMemoryJson.of(cell.world()))),
        Route.post(API + "/task-memory", this::setTask),
        Route.get(API + "/robots/{id}/context", this::context));
  }

  private Reply observe(Request request) {
    InputValue body = InputValue.of(request.json("zone", "objects", "view", "robots"));
    String zone =
        SceneReader.zone(
            body.get("zone"), cell.world().all(Zone.class).stream().map(Zone::id).toList());
    if (!body.get("objects").isGiven()) {
      throw body.get("objects").refuse("must be a list, which is empty when nothing was seen");
    }
    List<Detection> detections =
        SceneReader.detections(body.get("objects"), MOST_OBJECTS_IN_A_SCAN);
    for (Detection detection : detections) {
      String id = detection.looks().id();
      if (cell.wall().ids().contains(id) || cell.world().find(Zone.class, id).isPresent()) {
        throw body.get("objects")
            .refuse(
                "has the id '%s', which is a zone's or a member's. Report members as evidence"
                    .formatted(id));
      }
    }
    Box view =
        body.get("view")
            .map(corners -> SceneReader.box(corners.allowing("min_m", "max_m")))
            .orElse(null);
    Map<Integer, String> entities =
        cell.commit(new Event.Scan(zone, detections, view, robots(body.get("robots")))).entities();
    return Reply.of(
        new Tracked(IntStream.range(0, detections.size()).mapToObj(entities::get).toList()));
  }

  private List<RobotSighting> robots(InputValue list) {
    List<String> zones = cell.world().all(Zone.class).stream().map(Zone::id).toList();
    return list.items().stream()
        .map(seen -> seen.allowing("id", "zone", "gripper", "load_yaw_deg"))
        .map(
            seen ->
                new RobotSighting(
                    cell.known(Robot.class, seen.get("id").text()),
                    seen.get("zone").map(zone -> SceneReader.zone(zone, zones)).orElse(null),
                    seen.get("gripper")
                        .map(jaws -> SceneReader.oneOf(jaws, "open", "closed").equals("closed"))
                        .orElse(null),
                    seen.get("load_yaw_deg").map(yaw -> yaw.between(-360, 360)).orElse(null)))
        .toList();
  }

  private Reply entity(Request request) {
    String id = cell.known(Entity.class, request.id());
    Scene scene = cell.snapshot().scene();
    return Reply.of(
        EntityJson.whole(id, scene, Tracker.covarianceAt(cell.snapshot().now(), id, scene)));
  }

  private Reply propose(Request request) {
    JsonBody body = request.json("robot", "ert");
    String robot = cell.known(Robot.class, body.get("robot").text());
    String ert =
        TextFile.storable(body.get("ert").isGiven() ? body.get("ert").node().toString() : "null");
    if (ert.length() > LONGEST_ERT) {
      throw new Refusal(413, "An ERT may have " + LONGEST_ERT + " characters at most.");
    }
    Committed receipt = cell.commit(new Event.Propose(robot, ert));
    boolean accepted = receipt.objections().isEmpty();
    String open = receipt.world().get(ConstraintState.class, robot).openCommand();
    return Reply.of(new Verdict(accepted, receipt.objections(), accepted ? open : null));
  }

  private Reply setTask(Request request) {
    if (RobotTask.running(cell.world()).isPresent()) {
      throw new Refusal(409, "A task is using the task memory. Cancel it, or wait for it to end.");
    }
    JsonBody list = request.json("subtasks").get("subtasks");
    if (!list.isGiven() || list.items().size() > MOST_SUBTASKS) {
      throw list.refuse("must be a list of " + MOST_SUBTASKS + " subtasks at most");
    }
    Map<String, Subtask> subtasks = new LinkedHashMap<>();
    for (JsonBody item : list.items()) {
      InputValue entry = InputValue.of(item.allowing("id", "text", "goal", "after"));
      List<String> goals =
          SceneReader.relations(item.get("goal")).stream().map(Relation::toString).toList();
      List<String> after = entry.get("after").items().stream().map(InputValue::text).toList();
      String id = SceneReader.id(entry.get("id"));
      // Naming only earlier subtasks rules out a cycle.
      if (goals.isEmpty() || subtasks.containsKey(id) || !subtasks.keySet().containsAll(after)) {
        throw item.refuse(
            "must have a goal and an id of its own, and may come 'after' earlier subtasks only");
      }
      subtasks.put(
          id,
          new Subtask(
              id,
              subtasks.size() + 1,
              entry.get("text").map(SceneReader::text).orElse(null),
              goals,
              after,
              Subtask.Progress.WAITING));
    }
    return Reply.of(
        TaskMemoryJson.of(cell.commit(new Event.SetTask(List.copyOf(subtasks.values()))).world()));
  }

  private Reply context(Request request) {
    String budget =
        new QueryString(request, "budget_tokens")
            .get("budget_tokens")
            .orElse(String.valueOf(USUAL_BUDGET_TOKENS));
    if (!budget.matches("\\d{1,7}")) {
      throw new Refusal(400, "budget_tokens must be a whole number.");
    }
    String robot = cell.known(Robot.class, request.id());
    return Reply.of(Context.extract(cell.snapshot().scene(), robot, Integer.parseInt(budget)));
  }
}
