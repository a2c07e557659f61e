package org.plumbline.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.internal.ExtraTime;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.team.ConstraintState;

/**
 * What the rules over the whole cell ask of the planner.
 *
 * @param priorities by member, where it is not 0
 * @param extraS by member and then by robot
 * @param resting for each robot on standby, the member in its gripper that it may finish
 */
record Preferences(
    Map<String, Double> priorities,
    Map<String, Map<String, Double>> extraS,
    Map<String, Optional<String>> resting) {
  static final Preferences NONE = new Preferences(Map.of(), Map.of(), Map.of());

  static Preferences in(World world) {
    Preferences found = new Preferences(new HashMap<>(), new HashMap<>(), new HashMap<>());
    for (Steering member : world.all(Steering.class)) {
      Optional.ofNullable(member.priority())
          .ifPresent(number -> found.priorities.put(member.id(), number));
    }
    for (ExtraTime cost : world.all(ExtraTime.class)) {
      found
          .extraS
          .computeIfAbsent(cost.member(), id -> new HashMap<>())
          .put(cost.robot(), cost.extraS());
    }
    for (OnStandby robot : world.all(OnStandby.class)) {
      ConstraintState state = world.get(ConstraintState.class, robot.id());
      // Its claim keeps the crew as it is until evidence has shown the member.
      Optional<String> claimed =
          world.all(Claim.class).stream()
              .filter(claim -> claim.robots().contains(robot.id()))
              .map(Claim::member)
              .findFirst();
      found.resting.put(
          robot.id(),
          Optional.ofNullable(state.holding())
              .filter(held -> !state.mustPutBack())
              .or(() -> claimed));
    }
    return found;
  }

  double extraS(String robot, String member) {
    return extraS.getOrDefault(member, Map.of()).getOrDefault(robot, 0.0);
  }

  /** The same demands, with the robots on standby forbidden as well. */
  Handling added(Handling demands) {
    List<String> forbidden = new ArrayList<>(demands.forbidden());
    resting.forEach(
        (robot, kept) -> {
          if (!kept.equals(Optional.of(demands.id())) && !forbidden.contains(robot)) {
            forbidden.add(robot);
          }
        });
    return new Handling(demands.id(), demands.leastRobots(), forbidden, demands.byHandBecause());
  }
}
