package org.plumbline.planning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.SharedLoad;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.team.Withdrawal;

/**
 * The one order in which all robots take their members: those under way in the order begun, then by
 * priority, then by the priority of what waits for them, and the most urgent first. Every robot
 * works on the first of its members in this order, so the first member of all has its whole
 * coalition, and overlapping coalitions cannot deadlock.
 */
public final class Agenda {
  private final List<Assignment> order;
  private final Map<String, List<Assignment>> queues = new HashMap<>();

  public Agenda(World world, Obstructions people) {
    // As for any load, the stock supplies the member again once no robot in service holds it.
    List<String> stranded =
        world.all(SharedLoad.class).stream()
            .filter(
                load -> world.find(Withdrawal.class, load.id()).isEmpty() && load.isStranded(world))
            .map(SharedLoad::member)
            .toList();
    Map<String, Double> leadsTo = prioritiesAhead(world);
    order =
        world.all(Assignment.class).stream()
            .filter(
                assignment ->
                    world.find(Attempts.class, assignment.id()).filter(Attempts::parked).isEmpty())
            .filter(assignment -> !stranded.contains(assignment.id()))
            .sorted(
                Comparator.comparingInt(
                        (Assignment assignment) ->
                            assignment.started() ? assignment.startOrder() : Integer.MAX_VALUE)
                    .thenComparing(people::block)
                    .thenComparingDouble(
                        assignment -> 0 - Steering.priorityOf(assignment.id(), world))
                    .thenComparingDouble(assignment -> -leadsTo.getOrDefault(assignment.id(), 0.0))
                    .thenComparingDouble(assignment -> -assignment.urgencyS())
                    .thenComparing(Assignment::id))
            .toList();
    for (Assignment assignment : order) {
      List<String> done =
          world.find(Claim.class, assignment.id()).map(Claim::robots).orElse(List.of());
      assignment.robots().stream()
          .filter(robot -> !done.contains(robot))
          .forEach(robot -> queues.computeIfAbsent(robot, id -> new ArrayList<>()).add(assignment));
    }
  }

  /** The members that the robot has still to do, in order. */
  public List<Assignment> queueOf(String robot) {
    return queues.getOrDefault(robot, List.of());
  }

  /** Notes that work on these members has begun, which fixes their place in the order. */
  public void markStarted(Set<String> members, Draft draft) {
    int last =
        draft.world().all(Assignment.class).stream()
            .mapToInt(Assignment::startOrder)
            .max()
            .orElse(0);
    for (Assignment assignment : order) {
      if (!assignment.started() && members.contains(assignment.id())) {
        draft.put(assignment.withStartOrder(++last));
      }
    }
  }

  /** For each member, the highest priority above 0 among it and those that wait for it. */
  private static Map<String, Double> prioritiesAhead(World world) {
    Map<String, Double> ahead = new HashMap<>();
    List<String> preferred =
        world.all(Steering.class).stream()
            .map(Steering::id)
            .filter(member -> Steering.priorityOf(member, world) > 0)
            .sorted(Comparator.comparingDouble(member -> -Steering.priorityOf(member, world)))
            .toList();
    for (String goal : preferred) {
      Deque<String> needed = new ArrayDeque<>(List.of(goal));
      while (!needed.isEmpty()) {
        String member = needed.remove();
        if (!world.get(Belief.class, member).installed()
            && ahead.putIfAbsent(member, Steering.priorityOf(goal, world)) == null) {
          needed.addAll(world.get(Member.class, member).prerequisites());
          world.find(Steering.class, member).map(Steering::waitsFor).ifPresent(needed::addAll);
        }
      }
    }
    return ahead;
  }
}
