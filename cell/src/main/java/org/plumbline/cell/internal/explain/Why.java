package org.plumbline.cell.internal.explain;

import static org.plumbline.cell.internal.text.TextTable.fixed;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.internal.RaisedAlert;
import org.plumbline.ontology.internal.SharedLoad;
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
import org.plumbline.planning.CrewScore;
import org.plumbline.planning.internal.Directions;
import org.plumbline.rules.Reasoning;

/** Answers why a member, an entity, a robot or a record is as it is, from the reasons on record. */
public final class Why {
  /** What can be asked. */
  public enum Topic {
    ROLE,
    INSTALLED,
    BLOCKED,
    ROBOT,
    REJECTED,
    FAILURE,
    BELIEF,
    OPERATION
  }

  /**
   * One sentence, and what backs it.
   *
   * @param reason null where no rule decided it, or where the record is older than its reasons
   */
  public record Answer(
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
          HumanEvent.class,
          RaisedAlert.class,
          PlannedOperation.class);

  private final World world;
  private final WhyAnswers answers;

  private Why(World world) {
    this.world = world;
    this.answers = new WhyAnswers(world);
  }

  /**
   * Every answer about this id, or those on one topic.
   *
   * @param past the world at an earlier moment, where a data folder has it
   */
  public static List<Answer> about(
      String id,
      Optional<Topic> topic,
      World world,
      Instant now,
      Function<Instant, Optional<World>> past) {
    return everything(id, world, now, past, topic.orElse(Topic.ROBOT) == Topic.ROBOT).stream()
        .filter(
            answer ->
                topic
                    .map(asked -> asked == answer.topic() || isOpposite(asked, answer.topic()))
                    .orElse(true))
        .toList();
  }

  /** The world of a data folder at an earlier moment, if its history goes back that far. */
  public static Optional<World> worldAt(Instant moment, @Nullable Path data) {
    try {
      return Optional.ofNullable(data).map(dir -> KnowledgeBase.read(dir, moment, false).world());
    } catch (BadInput expired) {
      return Optional.empty();
    }
  }

  /** Every answer about this id but the scores of its crews, which take the solver. */
  public static List<Answer> apartFromCrews(String id, World world, Instant now) {
    return everything(id, world, now, moment -> Optional.empty(), false);
  }

  private static List<Answer> everything(
      String id,
      World world,
      Instant now,
      Function<Instant, Optional<World>> past,
      boolean withCrews) {
    if (SUBJECTS.stream().allMatch(type -> world.find(type, id).isEmpty())) {
      Stream<Fact> known = SUBJECTS.stream().flatMap(type -> world.all(type).stream());
      String hint = Spelling.suggest(id, known.map(Fact::id).toList());
      throw new BadInput(
          "There is no member, entity, robot, command, verdict or alert '" + id + "'. " + hint);
    }
    Why why = new Why(world);
    world
        .find(Member.class, id)
        .ifPresent(
            member -> new MemberWhy(world, now, past, why.answers).explain(member, withCrews));
    world.find(Robot.class, id).ifPresent(robot -> why.robot(id));
    world
        .find(Track.class, id)
        .filter(track -> world.find(Member.class, id).isEmpty())
        .ifPresent(why::entity);
    world.find(Command.class, id).ifPresent(why::command);
    world.find(PlannedOperation.class, id).ifPresent(why.answers::operation);
    world
        .find(RaisedAlert.class, id)
        .ifPresent(
            it ->
                why.answers.say(
                    Topic.FAILURE, "Alert " + id + ": " + it.text(), Directions.reasonOf(it)));
    Stream.<Optional<? extends WallChange>>of(
            world.find(Installation.class, id), world.find(HumanEvent.class, id))
        .forEach(change -> change.ifPresent(why.answers::change));
    Predicate<Ruling> refusesIt =
        it ->
            !it.accepted()
                && it.ert() != null
                && Arrays.asList(it.robot(), it.member()).contains(id);
    why.answers.last(Ruling.class, refusesIt.or(it -> id.equals(it.id()))).ifPresent(why::ruling);
    Predicate<Diagnosis> namesIt =
        it -> Arrays.asList(it.id(), it.command(), it.robot(), it.member()).contains(id);
    why.answers.last(Diagnosis.class, namesIt).ifPresent(why::diagnosis);
    return why.answers.all;
  }

  /** Whoever asks why an installed member is blocked is best told that it is installed. */
  private static boolean isOpposite(Topic asked, Topic answered) {
    return Set.of(Topic.INSTALLED, Topic.BLOCKED).containsAll(List.of(asked, answered));
  }

  private void robot(String id) {
    world
        .find(Withdrawal.class, id)
        .map(out -> id + " is withdrawn: " + out.withdrawnBecause() + ".")
        .ifPresent(text -> answers.say(Topic.BLOCKED, text, Reason.Topic.WITHDRAWAL.of(id)));
    world
        .find(OnStandby.class, id)
        .ifPresent(
            it ->
                answers.say(
                    Topic.BLOCKED,
                    id + " is on standby: " + String.join("; ", it.reasons()) + ".",
                    Directions.reasonOf(it)));
    world.find(Hold.class, id).ifPresent(answers::hold);
    world
        .find(SharedLoad.class, id)
        .filter(load -> load.isStranded(world))
        .ifPresent(load -> answers.say(Topic.BLOCKED, Progress.whyStranded(load, world), ""));
    ConstraintState state = world.get(ConstraintState.class, id);
    if (answers.all.isEmpty()) {
      String open = state.openCommand();
      String doing =
          open == null
              ? "has no step to take now"
              : "is to " + world.get(Command.class, open).step();
      String text =
          state.awaitingLook() ? "needs evidence before it goes on" : "is not blocked: it " + doing;
      answers.say(Topic.BLOCKED, id + " " + text + ".", "");
    }
  }

  private void entity(Track track) {
    answers.say(
        Topic.BELIEF,
        "%s is %s, with a confidence of %s."
            .formatted(track.id(), Names.of(track.life()), fixed(track.confidence(), 2)),
        Reason.Topic.BELIEF.of(track.id()));
  }

  private void command(Command command) {
    answers.say(
        Topic.REJECTED,
        "No rule objected to %s: %s, for %s."
            .formatted(command.id(), command.step(), command.robot()),
        command.id());
  }

  private void ruling(Ruling ruling) {
    answers.say(Topic.REJECTED, ruling.id() + ": " + Wording.of(ruling), ruling.id());
  }

  private void diagnosis(Diagnosis it) {
    String text =
        "%s: %s. Expected %s, observed %s."
            .formatted(it.command(), Wording.of(it, world), it.expected(), it.observed());
    answers.say(Topic.FAILURE, text, it.id());
  }
}
