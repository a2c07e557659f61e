package org.plumbline.cell;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Stance;
import org.plumbline.planning.Agenda;
import org.plumbline.robot.RobotTree;

/**
 * One moment of the cell, as the dashboard draws it. Things are keyed by their ids, so that the
 * patch from one view to the next is small.
 */
final class CellView {
  /** A tree has a branch for each of the robot's members, which on a long wall are many. */
  private static final int MOST_MEMBERS_IN_A_TREE = 3;

  private final World world;

  private CellView(World world) {
    this.world = world;
  }

  /** A moment that is over, with the status that was recorded. */
  static ObjectNode of(Scene scene, Instant at) {
    return of(scene, at, Json.status(scene.world(), Optional.empty()));
  }

  static ObjectNode of(Scene scene, Instant at, ObjectNode status) {
    World world = scene.world();
    CellView view = new CellView(world);
    ObjectNode json = Json.object().put("at", at.toString());
    json.set("status", status.deepCopy().without("robots"));
    json.set("members", view.members());
    json.set("robots", view.robots(status.path("robots"), at));
    json.set(
        "people", Json.array(world.all(Occupancy.class), person -> Json.of(person.outlineM())));
    return json.setAll(SceneView.of(scene));
  }

  /** What stays the same from one view to the next. */
  static ObjectNode setting(CellSetup cell, World world) {
    ObjectNode json =
        Json.object()
            .put("source", cell.wall().members().isEmpty() ? null : cell.wall().design().source())
            .put("simulated", cell.isSimulated())
            .put("started_at", Job.in(world).startedAt().toString());
    ObjectNode design = DesignJson.of(cell.wall());
    for (JsonNode member : design.path("members")) {
      ((ObjectNode) member)
          .retain("id", "outline_m", "center_m", "length_m", "mass_kg", "prerequisites");
    }
    return json.set("design", design);
  }

  private ObjectNode members() {
    Map<String, WallChange> lastChanges = new HashMap<>();
    Progress.wallChanges(world)
        .forEach(
            change ->
                lastChanges.merge(
                    change.member(), change, (a, b) -> b.at().isBefore(a.at()) ? a : b));
    ObjectNode members = Json.object();
    for (Member member : world.all(Member.class)) {
      members.set(member.id(), member(member, lastChanges.get(member.id())));
    }
    for (Attempts attempts : world.all(Attempts.class)) {
      members
          .withObjectProperty(attempts.id())
          .put("failures", attempts.failures())
          .put("parked", attempts.parked());
    }
    for (Misplacement off : world.all(Misplacement.class)) {
      members.withObjectProperty(off.member()).put("misplaced", true);
    }
    return members;
  }

  private ObjectNode member(Member member, @Nullable WallChange lastChange) {
    Belief belief = world.get(Belief.class, member.id());
    ObjectNode json = Json.object().put("role", member.role());
    if (belief.unsupported()) {
      json.put("unsupported", true);
    }
    if (!belief.installed()) {
      Optional<Assignment> task = world.find(Assignment.class, member.id());
      task.ifPresent(each -> json.set("robots", Json.texts(each.robots())));
      return json.put(
          "state", task.map(each -> each.started() ? "under_way" : "ready").orElse("waiting"));
    }
    if (belief.lastSeen() != Presence.PRESENT) {
      return json.put("state", "inferred");
    }
    if (lastChange instanceof Installation done) {
      json.set("robots", Json.texts(done.robots()));
    }
    boolean byHand = lastChange instanceof HumanEvent event && event.direction() == Direction.ADDED;
    return json.put("state", byHand ? "by_hand" : "installed");
  }

  private ObjectNode robots(JsonNode statuses, Instant at) {
    Agenda agenda = Progress.agenda(world, at);
    Function<String, List<Assignment>> queues =
        robot -> agenda.queueOf(robot).stream().limit(MOST_MEMBERS_IN_A_TREE).toList();
    ObjectNode robots = Json.object();
    for (JsonNode status : statuses) {
      String id = status.path("id").asText();
      Robot robot = world.get(Robot.class, id);
      Point docked = Posture.of(id, world).dockedM();
      Point base = docked == null ? robot.baseM() : docked;
      ObjectNode json = status.deepCopy();
      json.put("payload_kg", robot.payloadKg())
          .put("awaiting_evidence", world.get(ConstraintState.class, id).awaitingLook())
          .put("held_back", world.find(Hold.class, id).map(Hold::reason).orElse(null))
          .put("zone", Stance.of(id, world).inZone())
          .put("members", agenda.queueOf(id).size());
      json.set("base_m", base == null ? null : Json.of(base));
      json.set("tree", Json.of(folded(new RobotTree(id).view(world, queues))));
      robots.set(id, json);
    }
    return robots;
  }

  /** Of the root's branches, only the one that is running keeps its nodes. */
  private static RobotTree.View folded(RobotTree.View root) {
    List<RobotTree.View> branches =
        root.children().stream()
            .map(
                branch ->
                    branch.status().equals("running")
                        ? branch
                        : new RobotTree.View(
                            branch.type(), branch.name(), branch.status(), List.of()))
            .toList();
    return new RobotTree.View(root.type(), root.name(), root.status(), branches);
  }
}
