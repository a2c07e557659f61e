package org.plumbline.ontology.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Phase;

/**
 * What the rules over the whole cell conclude of the member {@code id}.
 *
 * @param waitsFor the members that are to go in first, beside its supports
 */
@Describes(Member.class)
public record Steering(
    String id,
    @Each("heldBecause") List<String> holds,
    @Link(value = Member.class, as = "waitsFor") List<String> waitsFor,
    @Nullable Double priority)
    implements Fact {

  public Steering {
    holds = Names.sorted(holds);
    waitsFor = Names.sorted(waitsFor);
  }

  public static double priorityOf(String member, World world) {
    return world.find(Steering.class, member).map(Steering::priority).orElse(0.0);
  }

  /** Those that it waits for, and that are not in yet. */
  public List<String> awaited(World world) {
    return waitsFor.stream().filter(other -> !world.get(Belief.class, other).installed()).toList();
  }

  /** A member that robots have lifted goes in all the same, since that is the shortest way down. */
  public boolean keepsItOut(World world) {
    return !(holds.isEmpty() && awaited(world).isEmpty())
        && world.find(Claim.class, id).isEmpty()
        && world.all(ConstraintState.class).stream()
            .noneMatch(robot -> robot.phase() == Phase.PLACING && id.equals(robot.holding()));
  }
}
