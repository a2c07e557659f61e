package org.plumbline.cell.internal.explain;

import static java.util.Objects.requireNonNull;
import static org.plumbline.cell.internal.text.TextTable.fixed;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.plumbline.cell.internal.explain.Why.Topic;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.internal.ExtraTime;
import org.plumbline.ontology.internal.Impasse;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.internal.SharedLoad;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.planning.Agenda;
import org.plumbline.planning.CrewScore;
import org.plumbline.planning.internal.Directions;
import org.plumbline.rules.Reasoning;

/**
 * Why a member has its role, is installed or blocked, and has its crew.
 *
 * @param past the world at an earlier moment, where a data folder has it
 */
record MemberWhy(
    World world, Instant now, Function<Instant, Optional<World>> past, WhyAnswers answers) {
  void explain(Member member, boolean withCrews) {
    String id = member.id();
    answers.say(Topic.ROLE, id + " has the role " + member.role() + ".", Reason.Topic.ROLE.of(id));
    Belief belief = world.get(Belief.class, id);
    if (belief.installed()) {
      boolean isSeen = belief.lastSeen() == Presence.PRESENT;
      String doubt = isSeen ? "" : ", though it has not been seen in its place";
      answers.say(
          Topic.INSTALLED, id + " counts as installed" + doubt + ".", Reason.Topic.BELIEF.of(id));
      Progress.wallChanges(world)
          .filter(change -> change.member().equals(id) && isSeen)
          .max(Comparator.comparing(WallChange::at))
          .ifPresent(answers::change);
    } else {
      Optional<Reason> reason = world.find(Reason.class, Reason.Topic.BELIEF.of(id));
      if (reason.isPresent() && !reason.get().chain().isEmpty()) {
        answers.say(Topic.INSTALLED, id + " is not installed.", Reason.Topic.BELIEF.of(id));
      }
      blocked(member);
    }
    world
        .find(Impasse.class, id)
        .map(
            it ->
                Wording.crew(it.robots())
                    + " could not get to "
                    + id
                    + ", so it goes to others while there are any.")
        .ifPresent(text -> answers.say(Topic.ROBOT, text, Reason.Topic.HAND_OVER.of(id)));
    world
        .find(Steering.class, id)
        .filter(it -> it.priority() != null)
        .ifPresent(
            it ->
                steered(
                    Topic.ROBOT,
                    id
                        + " has the priority "
                        + fixed(requireNonNull(it.priority()), 2)
                        + ". Of the members that can go in, the higher goes first.",
                    it,
                    "Priority("));
    world.all(ExtraTime.class).stream()
        .filter(cost -> cost.member().equals(id))
        .forEach(
            cost ->
                answers.say(
                    Topic.ROBOT,
                    "The planner counts "
                        + fixed(cost.extraS(), 1)
                        + " s more if "
                        + cost.robot()
                        + " handles "
                        + id
                        + ".",
                    Directions.reasonOf(cost)));
    world.all(PlannedOperation.class).stream()
        .filter(it -> it.members().contains(id))
        .forEach(it -> answers.operation(it));
    if (withCrews) {
      crew(id);
    }
  }

  private void blocked(Member member) {
    String id = member.id();
    int before = answers.all.size();
    for (String support : member.prerequisites()) {
      if (!world.get(Belief.class, support).installed()) {
        Optional<Reason> order = world.find(Reason.class, Reason.Topic.ORDER.of(id));
        answers.all.add(
            new Why.Answer(
                Topic.BLOCKED,
                id + " waits for " + support + ", which is not installed.",
                order.orElse(null),
                WhyAnswers.chainOf(order).only(fact -> fact.endsWith("needs: " + support + ")")),
                List.of()));
      }
    }
    Optional<Assignment> task = world.find(Assignment.class, id);
    if (Handling.of(id, world).byHandBecause() != null
        || task.filter(each -> each.robots().isEmpty()).isPresent()) {
      answers.say(Topic.BLOCKED, Progress.whyNoCrew(id, world), Reason.Topic.HANDLING.of(id));
    }
    world
        .find(Attempts.class, id)
        .filter(Attempts::parked)
        .map(it -> id + " waits for an operator, after " + it.failures() + " failures.")
        .ifPresent(text -> answers.say(Topic.BLOCKED, text, Reason.Topic.PARKING.of(id)));
    world
        .find(Claim.class, id)
        .map(
            it ->
                Wording.crew(it.robots())
                    + " reported "
                    + id
                    + " done, and evidence has yet to show it.")
        .ifPresent(text -> answers.say(Topic.BLOCKED, text, ""));
    world.find(Steering.class, id).ifPresent(this::keptOut);
    world.all(SharedLoad.class).stream()
        .filter(load -> load.member().equals(id) && load.isStranded(world))
        .forEach(load -> answers.say(Topic.BLOCKED, Progress.whyStranded(load, world), ""));
    world.all(Hold.class).stream().filter(hold -> id.equals(hold.member())).forEach(answers::hold);
    if (answers.all.size() == before) {
      task.ifPresent(this::turn);
    }
  }

  private void keptOut(Steering member) {
    if (!member.holds().isEmpty()) {
      steered(
          Topic.BLOCKED,
          member.id() + " is on hold: " + String.join("; ", member.holds()) + ".",
          member,
          "OnHold(");
    }
    for (String other : member.awaited(world)) {
      steered(
          Topic.BLOCKED,
          "A rule has " + member.id() + " wait for " + other + ", which is not installed.",
          member,
          "other: " + other + ")");
    }
  }

  /** Says it with the part of the member's reason whose conclusions have this in them. */
  private void steered(Topic topic, String text, Steering member, String part) {
    Optional<Reason> reason = world.find(Reason.class, Directions.reasonOf(member));
    Reasoning chain = WhyAnswers.chainOf(reason).only(fact -> fact.contains(part));
    answers.all.add(new Why.Answer(topic, text, reason.orElse(null), chain, List.of()));
  }

  private void turn(Assignment task) {
    Agenda agenda = Progress.agenda(world, now);
    List<String> waits = new ArrayList<>();
    for (String robot : task.robots()) {
      agenda.queueOf(robot).stream()
          .findFirst()
          .filter(first -> !first.id().equals(task.id()))
          .ifPresent(first -> waits.add(robot + " has " + first.id() + " to do first"));
      if (world.get(ConstraintState.class, robot).awaitingLook()) {
        waits.add(robot + " needs evidence before it goes on");
      }
    }
    answers.say(
        Topic.BLOCKED,
        waits.isEmpty()
            ? task.id() + " is not blocked: it is under way."
            : task.id() + " waits its turn: " + String.join(", and ", waits) + ".",
        "");
  }

  private void crew(String member) {
    Optional<Reason> choice = world.find(Reason.class, Reason.Topic.CREW.of(member));
    Optional<World> then =
        choice
            .flatMap(reason -> past.apply(reason.at()))
            .filter(earlier -> earlier.find(Assignment.class, member).isPresent());
    World basis = then.orElse(world);
    Optional<Assignment> task = basis.find(Assignment.class, member);
    Reasoning demands =
        WhyAnswers.chainOf(basis.find(Reason.class, Reason.Topic.HANDLING.of(member)));
    if (task.filter(each -> !each.robots().isEmpty()).isPresent()) {
      String when = then.isPresent() ? "at that moment" : "as things stand";
      String text =
          "%s was given to %s, and a crew that still fits is never changed. Timefold's scores %s:"
              .formatted(member, Wording.crew(task.get().robots()), when);
      Instant at = then.isPresent() ? choice.orElseThrow().at() : now;
      List<CrewScore> scores = CrewScore.of(member, Wall.in(basis), basis, at);
      answers.all.add(new Why.Answer(Topic.ROBOT, text, choice.orElse(null), demands, scores));
    } else if (!world.get(Belief.class, member).installed()
        && Handling.of(member, world).byHandBecause() == null) {
      answers.say(
          Topic.ROBOT,
          member
              + " has no robot"
              + (task.isPresent() ? "." : " yet: it gets one when it can go in."),
          task.isPresent() ? "" : Reason.Topic.HANDLING.of(member));
    } else if (choice.isPresent()
        && then.isEmpty()
        && world.get(Belief.class, member).installed()) {
      answers.say(
          Topic.ROBOT,
          "The scores behind the crew of an installed member are kept only in a data folder.",
          "");
    }
  }
}
