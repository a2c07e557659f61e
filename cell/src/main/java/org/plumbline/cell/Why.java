package org.plumbline.cell;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.planning.Agenda;
import org.plumbline.planning.CrewScore;
import org.plumbline.planning.Obstructions;
import org.plumbline.rules.Reasoning;

/** Answers why a member, an entity, a robot or a record is as it is, from the reasons on record. */
final class Why {
  /** What can be asked. */
  enum Topic {
    ROLE,
    INSTALLED,
    BLOCKED,
    ROBOT,
    REJECTED,
    FAILURE,
    BELIEF
  }

  /**
   * One sentence, and what backs it.
   *
   * @param reason null where no rule decided it, or where the record is older than its reasons
   */
  record Answer(
      Topic topic, String text, @Nullable Reason reason, Reasoning chain, List<CrewScore> crews) {}

  private static final List<Class<? extends Fact>> SUBJECTS =
      List.of(
          Member.class,
          Robot.class,
          Entity.class,
          Command.class,
          Ruling.class,
          Diagnosis.class,
          Installation.class,
          HumanEvent.class);

  private final World world;
  private final Function<Instant, Optional<World>> past;
  private final Instant now;
  private final List<Answer> answers = new ArrayList<>();

  private Why(World world, Instant now, Function<Instant, Optional<World>> past) {
    this.world = world;
    this.now = now;
    this.past = past;
  }

  /**
   * Every answer about this id, or those on one topic.
   *
   * @param past the world at an earlier moment, where a data folder has it
   */
  static List<Answer> about(
      String id,
      Optional<Topic> topic,
      World world,
      Instant now,
      Function<Instant, Optional<World>> past) {
    if (SUBJECTS.stream().allMatch(type -> world.find(type, id).isEmpty())) {
      throw new BadInput(
          "There is no member, entity, robot, command or verdict '"
              + id
              + "'. "
              + Spelling.suggest(
                  id,
                  SUBJECTS.stream()
                      .<Fact>flatMap(type -> world.all(type).stream())
                      .map(Fact::id)
                      .toList()));
    }
    Why why = new Why(world, now, past);
    world
        .find(Member.class, id)
        .ifPresent(member -> why.member(member, topic.orElse(Topic.ROBOT) == Topic.ROBOT));
    world.find(Robot.class, id).ifPresent(robot -> why.robot(id));
    world
        .find(Track.class, id)
        .filter(track -> world.find(Member.class, id).isEmpty())
        .ifPresent(why::entity);
    world.find(Command.class, id).ifPresent(why::command);
    Stream.<Optional<? extends WallChange>>of(
            world.find(Installation.class, id), world.find(HumanEvent.class, id))
        .forEach(change -> change.ifPresent(why::change));
    why.last(
            Ruling.class,
            ruling ->
                id.equals(ruling.id())
                    || (!ruling.accepted()
                        && ruling.ert() != null
                        && (id.equals(ruling.robot()) || id.equals(ruling.member()))))
        .ifPresent(why::ruling);
    why.last(
            Diagnosis.class,
            each ->
                Arrays.asList(each.id(), each.command(), each.robot(), each.member()).contains(id))
        .ifPresent(why::diagnosis);
    return why.answers.stream()
        .filter(
            answer ->
                topic
                    .map(asked -> asked == answer.topic() || isOpposite(asked, answer.topic()))
                    .orElse(true))
        .toList();
  }

  /** Whoever asks why an installed member is blocked is best told that it is installed. */
  private static boolean isOpposite(Topic asked, Topic answered) {
    return Set.of(Topic.INSTALLED, Topic.BLOCKED).containsAll(List.of(asked, answered));
  }

  private void member(Member member, boolean withCrews) {
    String id = member.id();
    say(Topic.ROLE, id + " has the role " + member.role() + ".", Reason.Topic.ROLE.of(id));
    Belief belief = world.get(Belief.class, id);
    if (belief.installed()) {
      say(
          Topic.INSTALLED,
          id
              + " counts as installed"
              + (belief.lastSeen() == Presence.PRESENT
                  ? "."
                  : ", though it has not been seen in its place."),
          Reason.Topic.BELIEF.of(id));
      Stream.<WallChange>concat(
              world.all(Installation.class).stream(), world.all(HumanEvent.class).stream())
          .filter(change -> change.member().equals(id) && belief.lastSeen() == Presence.PRESENT)
          .max(Comparator.comparing(WallChange::at))
          .ifPresent(this::change);
    } else {
      if (world
          .find(Reason.class, Reason.Topic.BELIEF.of(id))
          .filter(reason -> !reason.chain().isEmpty())
          .isPresent()) {
        say(Topic.INSTALLED, id + " is not installed.", Reason.Topic.BELIEF.of(id));
      }
      blocked(member);
    }
    if (withCrews) {
      crew(id);
    }
  }

  private void blocked(Member member) {
    String id = member.id();
    int before = answers.size();
    for (String support : member.prerequisites()) {
      if (!world.get(Belief.class, support).installed()) {
        Optional<Reason> order = world.find(Reason.class, Reason.Topic.ORDER.of(id));
        answers.add(
            new Answer(
                Topic.BLOCKED,
                id + " waits for " + support + ", which is not installed.",
                order.orElse(null),
                chainOf(order).only(fact -> fact.endsWith("needs: " + support + ")")),
                List.of()));
      }
    }
    Optional<Assignment> task = world.find(Assignment.class, id);
    if (Handling.of(id, world).byHandBecause() != null
        || task.filter(each -> each.robots().isEmpty()).isPresent()) {
      say(Topic.BLOCKED, Progress.whyNoCrew(id, world), Reason.Topic.HANDLING.of(id));
    }
    world
        .find(Attempts.class, id)
        .filter(Attempts::parked)
        .ifPresent(
            tries ->
                say(
                    Topic.BLOCKED,
                    id + " waits for an operator, after " + tries.failures() + " failures.",
                    Reason.Topic.PARKING.of(id)));
    world
        .find(Claim.class, id)
        .ifPresent(
            claim ->
                say(
                    Topic.BLOCKED,
                    Wording.crew(claim.robots())
                        + " reported "
                        + id
                        + " done, and evidence has yet to show it.",
                    ""));
    world.all(Hold.class).stream().filter(hold -> id.equals(hold.member())).forEach(this::hold);
    if (answers.size() == before) {
      task.ifPresent(this::turn);
    }
  }

  private void turn(Assignment task) {
    Agenda agenda = new Agenda(world, new Obstructions(Wall.in(world), world, now));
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
    say(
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
    Reasoning demands = chainOf(basis.find(Reason.class, Reason.Topic.HANDLING.of(member)));
    if (task.filter(each -> !each.robots().isEmpty()).isPresent()) {
      answers.add(
          new Answer(
              Topic.ROBOT,
              member
                  + " was given to "
                  + Wording.crew(task.get().robots())
                  + ", and a crew that still fits is never changed. Timefold's scores "
                  + (then.isPresent() ? "at that moment:" : "as things stand:"),
              choice.orElse(null),
              demands,
              CrewScore.of(
                  member,
                  Wall.in(basis),
                  basis,
                  then.isPresent() ? choice.orElseThrow().at() : now)));
    } else if (!world.get(Belief.class, member).installed()
        && Handling.of(member, world).byHandBecause() == null) {
      say(
          Topic.ROBOT,
          member
              + " has no robot"
              + (task.isPresent() ? "." : " yet: it gets one when its supports are in."),
          task.isPresent() ? "" : Reason.Topic.HANDLING.of(member));
    } else if (choice.isPresent()
        && then.isEmpty()
        && world.get(Belief.class, member).installed()) {
      say(
          Topic.ROBOT,
          "The scores behind the crew of an installed member are kept only in a data folder.",
          "");
    }
  }

  private void robot(String id) {
    world
        .find(Withdrawal.class, id)
        .ifPresent(
            out ->
                say(
                    Topic.BLOCKED,
                    id + " is withdrawn: " + out.withdrawnBecause() + ".",
                    Reason.Topic.WITHDRAWAL.of(id)));
    world.find(Hold.class, id).ifPresent(this::hold);
    ConstraintState state = world.get(ConstraintState.class, id);
    if (answers.isEmpty()) {
      say(
          Topic.BLOCKED,
          id
              + (state.awaitingLook()
                  ? " needs evidence before it goes on."
                  : state.openCommand() == null
                      ? " is not blocked: it has no step to take now."
                      : " is not blocked: it is to "
                          + world.get(Command.class, state.openCommand()).step()
                          + "."),
          "");
    }
  }

  private void entity(Track track) {
    say(
        Topic.BELIEF,
        track.id()
            + " is "
            + Names.of(track.life())
            + ", with a confidence of "
            + Table.fixed(track.confidence(), 2)
            + ".",
        Reason.Topic.BELIEF.of(track.id()));
  }

  private void command(Command command) {
    say(
        Topic.REJECTED,
        "No rule objected to "
            + command.id()
            + ": "
            + command.step()
            + ", for "
            + command.robot()
            + ".",
        command.id());
  }

  private void change(WallChange change) {
    say(
        Topic.INSTALLED,
        (change instanceof HumanEvent event ? Wording.of(event) : Wording.of((Installation) change))
            + ".",
        change.id());
  }

  private void hold(Hold hold) {
    say(
        Topic.BLOCKED,
        hold.robot() + " is held back: " + hold.reason() + ".",
        last(Ruling.class, ruling -> ruling.ert() == null && ruling.robot().equals(hold.robot()))
            .map(Ruling::id)
            .orElse(""));
  }

  private void ruling(Ruling ruling) {
    say(Topic.REJECTED, ruling.id() + ": " + Wording.of(ruling), ruling.id());
  }

  private void diagnosis(Diagnosis diagnosis) {
    say(
        Topic.FAILURE,
        diagnosis.command()
            + ": "
            + Wording.of(diagnosis, world)
            + ". Expected "
            + diagnosis.expected()
            + ", observed "
            + diagnosis.observed()
            + ".",
        diagnosis.id());
  }

  private void say(Topic topic, String text, String reasonId) {
    Optional<Reason> reason = world.find(Reason.class, reasonId);
    answers.add(new Answer(topic, text, reason.orElse(null), chainOf(reason), List.of()));
  }

  private <T extends Fact> Optional<T> last(Class<T> type, Predicate<T> wanted) {
    return world.all(type).stream().filter(wanted).reduce((earlier, later) -> later);
  }

  private static Reasoning chainOf(Optional<Reason> reason) {
    return reason.map(each -> Reasoning.parse(each.chain())).orElse(Reasoning.NONE);
  }
}
