package org.plumbline.cell.internal.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.assembly.Attribution;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Missing;
import org.plumbline.ontology.assembly.Standing;
import org.plumbline.ontology.assembly.Unsupported;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.internal.Impasse;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Infeasible;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.plan.Violation;
import org.plumbline.ontology.scene.Exposure;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Escalation;
import org.plumbline.ontology.team.Finding;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Reasoning;
import org.plumbline.rules.Rules;

/**
 * Hears all that the rules conclude during one event, and records why each of its decisions went as
 * it did.
 */
final class ReasonRecorder {
  private final List<Conclusions> runs = new ArrayList<>();
  private final Rules rules;

  /** For each member or entity, the last run that judged it, and its judgements. */
  private @Nullable Map<String, Map<Object, Conclusions>> beliefs;

  ReasonRecorder(Rules rules) {
    this.rules = rules.witnessedBy(runs::add);
  }

  /** The rules to decide the event with. */
  Rules rules() {
    return rules;
  }

  /** A new event begins. */
  void forget() {
    runs.clear();
    beliefs = null;
  }

  void record(Draft draft) {
    for (Draft.Edit edit : draft.edits()) {
      Fact before = edit.before();
      Fact after = edit.after();
      if (before == null && after instanceof Recorded decision) {
        chainOf(decision).ifPresent(chain -> chain.record(decision.id(), rules, draft));
      } else if (after instanceof Belief belief && before != null) {
        believed(belief.id()).record(Reason.Topic.BELIEF.of(belief.id()), rules, draft);
      } else if (after instanceof Track track
          && before instanceof Track was
          && track.life() != was.life()) {
        believed(track.id()).record(Reason.Topic.BELIEF.of(track.id()), rules, draft);
      } else if (after instanceof Assignment task
          && !(before instanceof Assignment was && was.robots().equals(task.robots()))) {
        Reasoning.NONE.record(Reason.Topic.CREW.of(task.id()), rules, draft);
      } else if (after instanceof Withdrawal robot) {
        chains(Escalation.class, each -> each.reason().equals(robot.withdrawnBecause()))
            .record(Reason.Topic.WITHDRAWAL.of(robot.id()), rules, draft);
      } else if (after instanceof Impasse member) {
        chains(Infeasible.class, each -> member.id().equals(each.member()))
            .record(Reason.Topic.HAND_OVER.of(member.id()), rules, draft);
      } else if (after instanceof Attempts member && member.parked()) {
        chains(Escalation.class, each -> each.kind() == Escalation.Kind.PARK_MEMBER)
            .record(Reason.Topic.PARKING.of(member.id()), rules, draft);
      }
    }
  }

  /** Nothing, for a record that is no decision. */
  private Optional<Reasoning> chainOf(Recorded record) {
    if (record instanceof Diagnosis diagnosis) {
      return Optional.of(
          chains(
              Finding.class,
              new Finding(diagnosis.command(), diagnosis.cause(), diagnosis.recovery())::equals));
    } else if (record instanceof Ruling ruling) {
      return Optional.of(
          chains(
              Violation.class,
              each ->
                  ruling.robot().equals(each.robot())
                      && ruling.violations().contains(each.message())));
    } else if (record instanceof WallChange change) {
      Direction direction =
          change instanceof HumanEvent event ? event.direction() : Direction.ADDED;
      return Optional.of(
          chains(
              Attribution.class,
              each ->
                  each.change().member().equals(change.member())
                      && each.change().direction() == direction));
    }
    return record instanceof Command ? Optional.of(Reasoning.NONE) : Optional.empty();
  }

  /** The chains of the first run that concluded any such fact. */
  private <T> Reasoning chains(Class<T> type, Predicate<T> wanted) {
    return runs.stream()
        .map(run -> Reasoning.of(run.all(type).stream().filter(wanted).map(run::chain)))
        .filter(chain -> !chain.links().isEmpty())
        .findFirst()
        .orElse(Reasoning.NONE);
  }

  private Reasoning believed(String id) {
    if (beliefs == null) {
      beliefs = new HashMap<>();
      for (Conclusions run : runs) {
        Map<String, Map<Object, Conclusions>> judged = new HashMap<>();
        for (Object fact : run.all(Object.class)) {
          subjectOf(fact)
              .ifPresent(
                  subject ->
                      judged.computeIfAbsent(subject, key -> new LinkedHashMap<>()).put(fact, run));
        }
        beliefs.putAll(judged);
      }
    }
    return Reasoning.of(
        beliefs.getOrDefault(id, Map.of()).entrySet().stream()
            .map(judgement -> judgement.getValue().chain(judgement.getKey())));
  }

  private static Optional<String> subjectOf(Object fact) {
    if (fact instanceof Standing standing) {
      return Optional.of(standing.member());
    } else if (fact instanceof Missing missing) {
      return Optional.of(missing.member());
    } else if (fact instanceof Unsupported unsupported) {
      return Optional.of(unsupported.member());
    }
    return fact instanceof Exposure.Vitality vitality
        ? Optional.of(vitality.entity())
        : Optional.empty();
  }
}
