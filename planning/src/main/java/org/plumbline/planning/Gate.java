package org.plumbline.planning;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.plan.Violation;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Puts the steps that robots are about to take to the rules, with the facts that bear on them. */
public final class Gate {
  private Gate() {}

  /** For each robot whose step is refused, the first reason. */
  public static Map<String, Hold> check(
      Collection<Proposal> proposals, World world, Obstructions people, Rules rules) {
    if (proposals.isEmpty()) {
      return Map.of();
    }
    Set<Object> facts = new LinkedHashSet<>(proposals);
    facts.add(Job.in(world));
    facts.addAll(world.all(Robot.class));
    facts.addAll(world.all(ConstraintState.class));
    facts.addAll(world.all(Withdrawal.class));
    Map<String, String> memberByRobot = new HashMap<>();
    for (Proposal proposal : proposals) {
      Member member = world.get(Member.class, proposal.member());
      facts.add(member);
      member.prerequisites().forEach(support -> facts.add(world.get(Belief.class, support)));
      facts.addAll(people.of(member.id()));
      memberByRobot.put(proposal.robot(), member.id());
    }
    Conclusions verdicts = rules.run(facts);
    Map<String, Hold> holds = new HashMap<>();
    for (Violation violation : verdicts.all(Violation.class)) {
      String member = memberByRobot.get(violation.robot());
      if (member != null) {
        holds.putIfAbsent(
            violation.robot(),
            new Hold(
                violation.robot(),
                violation.robot(),
                member,
                violation.message(),
                verdicts.why(violation).rule()));
      }
    }
    return holds;
  }
}
