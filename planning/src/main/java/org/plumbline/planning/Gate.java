package org.plumbline.planning;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.plan.Violation;
import org.plumbline.ontology.sight.CameraState;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Puts the steps that robots are about to take to the rules, with the facts that bear on them. */
public final class Gate {
  private Gate() {}

  /**
   * Records a {@link Hold} for each robot whose step is refused, and a {@link Ruling} when that is
   * news.
   *
   * @return the steps that pass, by robot
   */
  public static Map<String, Proposal> check(
      Map<String, Proposal> steps, Draft draft, Obstructions people, Rules rules) {
    Map<String, Proposal> passed = new LinkedHashMap<>(steps);
    Set<String> held = new HashSet<>();
    if (!steps.isEmpty()) {
      Conclusions verdicts = rules.run(facts(steps.values(), draft.world(), people));
      steps.forEach(
          (robot, step) -> {
            List<Violation> violations =
                verdicts.all(Violation.class).stream()
                    .filter(violation -> robot.equals(violation.robot()))
                    .toList();
            if (!violations.isEmpty()) {
              hold(step, violations, verdicts, draft);
              held.add(robot);
            }
          });
    }
    draft.world().all(Hold.class).stream()
        .map(Hold::id)
        .filter(robot -> !held.contains(robot))
        .forEach(robot -> draft.remove(Hold.class, robot));
    passed.keySet().removeAll(held);
    return passed;
  }

  private static void hold(
      Proposal step, List<Violation> violations, Conclusions verdicts, Draft draft) {
    List<String> broken =
        violations.stream().map(violation -> verdicts.why(violation).rule()).toList();
    Hold hold =
        new Hold(
            step.robot(), step.robot(), step.member(), violations.get(0).message(), broken.get(0));
    if (!draft.world().find(Hold.class, hold.id()).equals(Optional.of(hold))) {
      draft.put(hold);
      draft.put(
          new Ruling(
              draft.nextId("v"),
              step.robot(),
              step.member(),
              Names.of(step.skill()) + (step.member() == null ? "" : " " + step.member()),
              false,
              violations.stream().map(Violation::message).toList(),
              broken,
              null,
              List.of(),
              List.of(),
              null,
              draft.now()));
    }
  }

  /** What the gate's rules are told of the cell, whatever the step. */
  static List<Fact> cellFacts(World world) {
    return Stream.of(
            Job.class,
            CameraState.class,
            Misplacement.class,
            Robot.class,
            ConstraintState.class,
            Withdrawal.class)
        .<Fact>flatMap(type -> world.all(type).stream())
        .toList();
  }

  private static Set<Object> facts(
      Collection<Proposal> proposals, World world, Obstructions people) {
    Set<Object> facts = new LinkedHashSet<>(proposals);
    facts.addAll(cellFacts(world));
    for (Proposal proposal : proposals) {
      Optional.ofNullable(proposal.member())
          .flatMap(id -> world.find(Member.class, id))
          .ifPresent(
              member -> {
                facts.add(member);
                world.find(Handling.class, member.id()).ifPresent(facts::add);
                member
                    .prerequisites()
                    .forEach(support -> facts.add(world.get(Belief.class, support)));
                facts.addAll(people.of(member.id()));
              });
      Optional.ofNullable(world.get(ConstraintState.class, proposal.robot()).openCommand())
          .ifPresent(
              open -> facts.addAll(Obstructions.inTheWayOf(world.get(Command.class, open), world)));
    }
    return facts;
  }
}
