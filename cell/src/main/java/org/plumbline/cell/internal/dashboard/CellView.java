package org.plumbline.cell.internal.dashboard;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.cell.internal.json.TreeJson;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Hold;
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
public record CellView(
    Instant at,
    @JsonIgnoreProperties("robots") StatusJson status,
    Map<String, MemberView> members,
    Map<String, RobotView> robots,
    List<Outline> people,
    @JsonUnwrapped SceneView scene) {
  @JsonInclude(NON_NULL)
  record MemberView(
      String role,
      @JsonInclude(NON_DEFAULT) boolean unsupported,
      @Nullable List<String> robots,
      String state,
      @JsonUnwrapped @JsonIgnoreProperties("id") @Nullable Attempts attempts,
      @JsonInclude(NON_DEFAULT) boolean misplaced,
      @Nullable String onHold) {}

  record RobotView(
      @JsonUnwrapped StatusJson.RobotState state,
      double payloadKg,
      boolean awaitingEvidence,
      Optional<String> heldBack,
      Optional<String> standby,
      @Nullable String zone,
      int members,
      @Nullable Point baseM,
      TreeJson tree) {}

  /** A tree has a branch for each of the robot's members, which on a long wall are many. */
  private static final int MOST_MEMBERS_IN_A_TREE = 3;

  /** A moment that is over, with the status that was recorded. */
  public static CellView of(Scene scene, Instant at) {
    return of(scene, at, StatusJson.recorded(scene.world(), null));
  }

  static CellView of(Scene scene, Instant at, StatusJson status) {
    World world = scene.world();
    Map<String, WallChange> lastChanges = new HashMap<>();
    Progress.wallChanges(world)
        .forEach(
            it -> lastChanges.merge(it.member(), it, (a, b) -> b.at().isBefore(a.at()) ? a : b));
    Map<String, MemberView> members = new LinkedHashMap<>();
    for (Member member : world.all(Member.class)) {
      members.put(member.id(), member(member, lastChanges.get(member.id()), world));
    }
    Agenda agenda = Progress.agenda(world, at);
    Map<String, RobotView> robots = new LinkedHashMap<>();
    status.robots().forEach(robot -> robots.put(robot.id(), robot(robot, agenda, world)));
    List<Outline> people = each(world.all(Occupancy.class), Occupancy::outlineM);
    return new CellView(at, status, members, robots, people, SceneView.of(scene));
  }

  private static MemberView member(Member member, @Nullable WallChange lastChange, World world) {
    Belief belief = world.get(Belief.class, member.id());
    List<String> robots = null;
    String state = "inferred";
    if (!belief.installed()) {
      Assignment task = world.find(Assignment.class, member.id()).orElse(null);
      robots = task == null ? null : task.robots();
      state = task == null ? "waiting" : task.started() ? "under_way" : "ready";
    } else if (belief.lastSeen() == Presence.PRESENT) {
      robots = lastChange instanceof Installation done ? done.robots() : null;
      boolean byHand = lastChange instanceof HumanEvent it && it.direction() == Direction.ADDED;
      state = byHand ? "by_hand" : "installed";
    }
    Attempts attempts = world.find(Attempts.class, member.id()).orElse(null);
    String onHold =
        world
            .find(Steering.class, member.id())
            .map(Steering::holds)
            .filter(holds -> !holds.isEmpty() && !belief.installed())
            .map(holds -> String.join("; ", holds))
            .orElse(null);
    boolean misplaced = world.find(Misplacement.class, member.id()).isPresent();
    return new MemberView(
        member.role(), belief.unsupported(), robots, state, attempts, misplaced, onHold);
  }

  private static RobotView robot(StatusJson.RobotState state, Agenda agenda, World world) {
    String id = state.id();
    Robot robot = world.get(Robot.class, id);
    Point docked = Posture.of(id, world).dockedM();
    Function<String, List<Assignment>> queues =
        of -> agenda.queueOf(of).stream().limit(MOST_MEMBERS_IN_A_TREE).toList();
    return new RobotView(
        state,
        robot.payloadKg(),
        world.get(ConstraintState.class, id).awaitingLook(),
        world.find(Hold.class, id).map(Hold::reason),
        world.find(OnStandby.class, id).map(it -> String.join("; ", it.reasons())),
        Stance.of(id, world).inZone(),
        agenda.queueOf(id).size(),
        docked == null ? robot.baseM() : docked,
        TreeJson.of(new RobotTree(id).view(world, queues)).folded());
  }
}
