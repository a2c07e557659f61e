package org.plumbline.sim;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.internal.SharedLoad;
import org.plumbline.ontology.team.ConstraintState;

/** What is physically there. */
final class Truth {
  final Wall wall;
  final Set<String> installed = new HashSet<>();
  final Map<String, String> heldBy = new HashMap<>();

  /** The robots whose load has left the stock, as against those that only grip it there. */
  final Set<String> lifting = new HashSet<>();

  @Nullable Outline person;

  /** A simulated cell has no memory of its own, so it starts as the record left it. */
  Truth(Wall wall, World recorded) {
    this.wall = wall;
    recorded.all(Belief.class).stream()
        .filter(Belief::installed)
        .forEach(belief -> installed.add(belief.id()));
    recorded.all(Claim.class).forEach(claim -> installed.add(claim.member()));
    recorded.all(ConstraintState.class).forEach(state -> hold(state.id(), state.holding()));
    recorded.all(SharedLoad.class).forEach(load -> lifting.add(load.id()));
  }

  void hold(String robot, @Nullable String member) {
    if (!Objects.equals(heldBy.get(robot), member)) {
      lifting.remove(robot);
    }
    heldBy.compute(robot, (id, before) -> member);
  }

  boolean canTake(Member member) {
    return !installed.contains(member.id()) && installed.containsAll(member.prerequisites());
  }

  boolean isComplete() {
    return installed.size() == wall.members().size();
  }
}
