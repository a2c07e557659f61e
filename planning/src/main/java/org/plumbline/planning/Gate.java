package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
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
import org.plumbline.ontology.plan.PersonAtStock;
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

/**
 * Puts the steps that robots are about to take to the rules, and then to the {@link Interlocks}.
 */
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
    World world = draft.world();
    Map<String, List<ErtGate.Objection>> refused = new LinkedHashMap<>();
    if (!steps.isEmpty()) {
      Conclusions verdicts = rules.run(facts(steps.values(), world, people));
      for (Proposal step : steps.values()) {
        List<ErtGate.Objection> objections =
            verdicts.all(Violation.class).stream()
                .filter(violation -> step.robot().equals(violation.robot()))
                .map(violation -> ErtGate.objection(violation, verdicts))
                .toList();
        if (objections.isEmpty()) {
          interlock(step, world, people).ifPresent(it -> refused.put(step.robot(), List.of(it)));
        } else {
          refused.put(step.robot(), objections);
        }
      }
    }
    Set<String> held = Set.copyOf(refused.keySet());
    for (Proposal step : steps.values()) {
      Interlocks.withoutPartners(step, held)
          .ifPresent(it -> refused.putIfAbsent(step.robot(), List.of(it)));
    }

    refused.forEach(
        (robot, objections) -> hold(requireNonNull(steps.get(robot)), objections, draft));
    world.all(Hold.class).stream()
        .map(Hold::id)
        .filter(robot -> !refused.containsKey(robot))
        .forEach(robot -> draft.remove(Hold.class, robot));
    Map<String, Proposal> passed = new LinkedHashMap<>(steps);
    passed.keySet().removeAll(refused.keySet());
    return passed;
  }

  private static Optional<ErtGate.Objection> interlock(
      Proposal step, World world, Obstructions people) {
    return proposedStepOf(step.robot(), world)
        .map(command -> Interlocks.against(command, world))
        .orElseGet(() -> Interlocks.against(step, world, people));
  }

  private static Optional<Command> proposedStepOf(String robot, World world) {
    return Optional.ofNullable(world.get(ConstraintState.class, robot).openCommand())
        .map(open -> world.get(Command.class, open))
        .filter(Command::isProposed);
  }

  private static void hold(Proposal step, List<ErtGate.Objection> objections, Draft draft) {
    ErtGate.Objection first = objections.get(0);
    Hold hold = new Hold(step.robot(), step.robot(), step.member(), first.message(), first.rule());
    if (!draft.world().find(Hold.class, hold.id()).equals(Optional.of(hold))) {
      draft.put(hold);
      draft.put(
          new Ruling(
              draft.nextId("v"),
              step.robot(),
              step.member(),
              Names.of(step.skill()) + (step.member() == null ? "" : " " + step.member()),
              false,
              objections.stream().map(ErtGate.Objection::message).toList(),
              objections.stream().map(ErtGate.Objection::rule).toList(),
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
      Optional<Command> proposed = proposedStepOf(proposal.robot(), world);
      if (proposed.isPresent()) {
        facts.addAll(Obstructions.inTheWayOf(proposed.get(), world));
      } else if (people.atStock(proposal)) {
        facts.add(new PersonAtStock(proposal.robot()));
      }
    }
    return facts;
  }
}
