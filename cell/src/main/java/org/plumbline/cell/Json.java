package org.plumbline.cell;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.plumbline.kb.BuiltInQuery;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.PlanStability;
import org.plumbline.ontology.plan.RulesInForce;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.robot.RobotTree;

/** The JSON that commands print and routes answer. Its field names are part of the interface. */
final class Json {
  private Json() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static <T> ArrayNode array(Collection<T> items, Function<T, JsonNode> each) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    items.forEach(item -> array.add(each.apply(item)));
    return array;
  }

  static ArrayNode texts(Collection<String> texts) {
    return array(texts, JsonNodeFactory.instance::textNode);
  }

  static ObjectNode of(Command command) {
    ObjectNode json =
        object()
            .put("id", command.id())
            .put("skill", Names.of(command.skill()))
            .put("member", command.member())
            .put("deadline", command.deadline().toString());
    if (command.isProposed()) {
      json.put("action", command.action())
          .put("entity", command.member())
          .put("target", command.target())
          .put("goal_yaw_deg", command.goalYawDeg());
      json.set("goal_m", command.goalM() == null ? null : SceneJson.of(command.goalM()));
      json.set(
          "goal_rpy_deg",
          command.goalTurnDeg() == null ? null : SceneJson.of(command.goalTurnDeg()));
      json.put("grip_width_m", command.jawGapM());
      json.set("grip_m", TwinJson.of(command.gripM()));
      json.set("release_m", TwinJson.of(command.release().map(Pose::positionM).orElse(null)));
      json.set("release_rpy_deg", TwinJson.of(command.shapeGoalDeg()));
    }
    return json.set("robots", texts(command.robots()));
  }

  static ArrayNode diagnoses(World world) {
    return array(world.all(Diagnosis.class), diagnosis -> of(diagnosis, world));
  }

  static ObjectNode of(Diagnosis diagnosis, World world) {
    ObjectNode json =
        object()
            .put("command", diagnosis.command())
            .put("robot", diagnosis.robot())
            .put("member", diagnosis.member())
            .put("cause", diagnosis.cause());
    ObjectNode discrepancy =
        json.putObject("discrepancy")
            .put("expected", diagnosis.expected())
            .put("observed", diagnosis.observed())
            .put("drift_m", diagnosis.driftM());
    discrepancy.set("missing", texts(diagnosis.missing()));
    discrepancy.set("unexpected", texts(diagnosis.unexpected()));
    return json.put("reason", Wording.reasonFor(diagnosis, world).orElse(null))
        .put("rule", diagnosis.rule())
        .put("recovery", Names.of(diagnosis.recovery()))
        .put("at", diagnosis.at().toString());
  }

  static ObjectNode of(HumanEvent event) {
    return object()
        .put("member", event.member())
        .put("change", Names.of(event.direction()))
        .put("at", event.at().toString());
  }

  static ObjectNode of(RobotTree.View node) {
    ObjectNode json =
        object().put("type", node.type()).put("name", node.name()).put("status", node.status());
    return node.children().isEmpty()
        ? json
        : json.set("children", array(node.children(), Json::of));
  }

  static ObjectNode of(BuildResult summary) {
    World world = summary.world();
    PlanStability stability = PlanStability.in(world);
    ObjectNode json =
        object()
            .put("complete", summary.complete())
            .put("members", world.all(Member.class).size())
            .put("installed", Progress.installed(world))
            .put("edit_distance", stability.editDistance())
            .put("reassignments", stability.reassignments())
            .put("makespan_s", summary.makespanS());
    json.set("diagnoses", diagnoses(world));
    json.set("human_events", array(world.all(HumanEvent.class), Json::of));
    json.set("waiting_for", texts(summary.waitingFor()));
    summary
        .verdict()
        .ifPresent(
            truth ->
                json.putObject("simulator")
                    .put("complete", truth.complete())
                    .put("installed", truth.installed())
                    .put("interventions", truth.interventions())
                    .put("faults", truth.faults().size())
                    .set("unsafe_commands", texts(truth.unsafe())));
    return json;
  }

  static ArrayNode queries() {
    return array(
        BuiltInQuery.ALL,
        query ->
            object()
                .put("name", query.name())
                .put("about", query.about())
                .put("text", query.text()));
  }

  static ObjectNode assembly(Wall wall, World world) {
    Function<Predicate<Belief>, ArrayNode> where =
        test ->
            texts(
                wall.ids().stream().filter(id -> test.test(world.get(Belief.class, id))).toList());
    ObjectNode json = object().put("complete", Job.in(world).finishedAt() != null);
    json.set("installed", where.apply(Belief::installed));
    json.set("uninstalled", where.apply(belief -> !belief.installed()));
    json.set("unsupported", where.apply(Belief::unsupported));
    return json.set(
        "inferred",
        where.apply(belief -> belief.installed() && belief.lastSeen() != Presence.PRESENT));
  }

  static ObjectNode plan(World world) {
    ObjectNode json = object();
    ObjectNode assignments = json.putObject("assignments");
    world
        .all(Assignment.class)
        .forEach(assignment -> assignments.set(assignment.id(), texts(assignment.robots())));
    json.set(
        "parked",
        texts(
            world.all(Attempts.class).stream()
                .filter(Attempts::parked)
                .map(Attempts::id)
                .toList()));
    return json.put("edit_distance", PlanStability.in(world).editDistance());
  }

  /** The trouble, if there is any, is a reason to be paused that could not be recorded. */
  static ObjectNode status(World world, Optional<String> trouble) {
    Job job = Job.in(world);
    ObjectNode json =
        object()
            .put("mode", Names.of(trouble.isPresent() ? Job.Mode.PAUSED : job.mode()))
            .put("complete", job.finishedAt() != null)
            .put("members", world.all(Member.class).size())
            .put("installed", Progress.installed(world));
    json.set("robots", array(world.all(ConstraintState.class), state -> robot(state, world)));
    world
        .all(RulesInForce.class)
        .forEach(
            rules ->
                json.putObject("rules")
                    .put("version", rules.rulesVersion())
                    .set("overrides", texts(rules.overrides())));
    return json.set(
        "waiting_for",
        texts(
            Stream.concat(
                    trouble.map(reason -> "The job is paused: " + reason).stream(),
                    Progress.waitingFor(world).stream())
                .toList()));
  }

  private static ObjectNode robot(ConstraintState state, World world) {
    ObjectNode json =
        object()
            .put("id", state.id())
            .put("phase", Names.of(state.phase()))
            .put("holding", state.holding())
            .put("withdrawn", world.find(Withdrawal.class, state.id()).isPresent());
    return state.openCommand() == null
        ? json.putNull("command")
        : json.set("command", of(world.get(Command.class, state.openCommand())));
  }

  static ArrayNode of(Outline outline) {
    return array(outline.corners(), Json::of);
  }

  static ArrayNode of(Point point) {
    return JsonNodeFactory.instance.arrayNode().add(point.x()).add(point.y());
  }
}
