package org.plumbline.planning.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.ExtraTime;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.RaisedAlert;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.ontology.steer.After;
import org.plumbline.ontology.steer.Alert;
import org.plumbline.ontology.steer.Cost;
import org.plumbline.ontology.steer.OnHold;
import org.plumbline.ontology.steer.Priority;
import org.plumbline.ontology.steer.Standby;
import org.plumbline.ontology.team.Robot;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Reasoning;
import org.plumbline.rules.Rules;
import org.plumbline.rules.internal.CellSession;

/** Has the rules over the whole cell look at each draft, and writes what they conclude into it. */
public final class Directions {
  private static final List<Class<? extends Fact>> STORED =
      List.of(Steering.class, OnStandby.class, RaisedAlert.class, ExtraTime.class);
  private static final int LONGEST_TEXT = 300;
  private static final double MOST_EXTRA_S = 1e6;

  private final Rules rules;
  private final Optional<CellSession> session;

  /** The last conclusions, and a world that has them. */
  private Optional<Conclusions> written = Optional.empty();

  private World writtenTo = World.EMPTY;

  public Directions(Rules rules) {
    this.rules = rules;
    session = rules.overTheCell();
  }

  @SuppressWarnings("ReferenceEquality") // The session gives the same object while nothing changes.
  public void follow(Draft draft) {
    World world = draft.world();
    Optional<Conclusions> found = session.map(live -> live.conclude(world, draft.now()));
    if (found.orElse(null) != written.orElse(null)
        || STORED.stream().anyMatch(type -> !world.changesSince(writtenTo, type).isEmpty())) {
      Map<Fact, List<Object>> wanted =
          found.map(it -> new Reading(it, draft).facts()).orElse(Map.of());
      write(wanted, found, draft);
    }
    written = found;
    writtenTo = draft.world();
  }

  /** Whether the rules have yet to see something, such as a window that has run out. */
  public boolean isDue(World world, Instant now) {
    return session.filter(live -> live.isBehind(world, now)).isPresent();
  }

  public boolean awaitsTimer() {
    return session.filter(CellSession::awaitsTimer).isPresent();
  }

  public Duration lookBack() {
    return session.map(CellSession::lookBack).orElse(Duration.ZERO);
  }

  /** The id of the reason for one of the facts that this writes. */
  public static String reasonOf(Fact fact) {
    Reason.Topic topic =
        fact instanceof Steering
            ? Reason.Topic.STEERING
            : fact instanceof OnStandby
                ? Reason.Topic.STANDBY
                : fact instanceof RaisedAlert ? Reason.Topic.ALERT : Reason.Topic.COST;
    return topic.of(fact.id());
  }

  private void write(Map<Fact, List<Object>> wanted, Optional<Conclusions> found, Draft draft) {
    World before = draft.world();
    for (Class<? extends Fact> type : STORED) {
      for (Fact old : before.all(type)) {
        if (!wanted.containsKey(old)) {
          draft.remove(type, old.id());
          draft.remove(Reason.class, reasonOf(old));
        }
      }
    }
    wanted.forEach(
        (fact, grounds) -> {
          if (draft.world().find(fact.getClass(), fact.id()).isEmpty()) {
            draft.put(fact);
            Reasoning.of(grounds.stream().map(found.orElseThrow()::chain))
                .record(reasonOf(fact), rules, draft);
          }
        });
  }

  /** One set of conclusions as stored facts, each with the conclusions that it stands for. */
  private static final class Reading {
    private final Conclusions found;
    private final Draft draft;
    private final World world;
    private final Map<Fact, List<Object>> facts = new LinkedHashMap<>();

    /** The conclusions that cannot be acted on, by the rule that made them. */
    private final Map<String, List<Object>> unusable = new TreeMap<>();

    Reading(Conclusions found, Draft draft) {
      this.found = found;
      this.draft = draft;
      this.world = draft.world();
    }

    Map<Fact, List<Object>> facts() {
      Map<String, List<Object>> byMember = new TreeMap<>();
      group(OnHold.class, it -> isMember(it.member()), OnHold::member, byMember);
      group(
          After.class,
          it -> isMember(it.member()) && isMember(it.other()),
          After::member,
          byMember);
      group(
          Priority.class,
          it -> isMember(it.member()) && Double.isFinite(it.number()),
          Priority::member,
          byMember);
      byMember.forEach(
          (member, all) ->
              facts.put(
                  new Steering(
                      member,
                      only(OnHold.class, all).map(it -> line(it.why())).distinct().toList(),
                      only(After.class, all).map(After::other).toList(),
                      only(Priority.class, all)
                          .map(Priority::number)
                          .max(Double::compare)
                          .orElse(null)),
                  all));
      group(Standby.class, it -> isRobot(it.robot()), Standby::robot, new TreeMap<>())
          .forEach(
              (robot, all) ->
                  facts.put(
                      new OnStandby(
                          robot,
                          only(Standby.class, all).map(it -> line(it.why())).distinct().toList()),
                      all));
      group(Cost.class, this::isUsable, it -> it.robot() + "/" + it.member(), new TreeMap<>())
          .forEach(
              (id, all) -> {
                Cost most =
                    only(Cost.class, all)
                        .max(Comparator.comparingDouble(Cost::seconds))
                        .orElseThrow();
                facts.put(new ExtraTime(id, most.robot(), most.member(), most.seconds()), all);
              });
      // Which text comes first must not depend on the order in which the rules happened to fire.
      group(Alert.class, it -> !line(it.key()).isEmpty(), it -> line(it.key()), new TreeMap<>())
          .forEach(
              (key, all) ->
                  raise(
                      key,
                      only(Alert.class, all).map(Alert::text).sorted().findFirst().orElseThrow(),
                      all));
      unusable.forEach(
          (rule, all) ->
              raise(
                  line("rule: " + rule),
                  "The rule \"%s\" concludes %s, which has no effect. It needs a member or a robot of this cell, a key, and a number in range."
                      .formatted(
                          rule,
                          all.stream()
                              .map(it -> found.chain(it).links().get(0).fact())
                              .sorted()
                              .findFirst()
                              .orElseThrow()),
                  all.subList(0, 1)));
      return facts;
    }

    private <T> Map<String, List<Object>> group(
        Class<T> type,
        Predicate<T> isUsable,
        Function<T, String> key,
        Map<String, List<Object>> groups) {
      for (T conclusion : found.all(type)) {
        (isUsable.test(conclusion)
                ? groups.computeIfAbsent(key.apply(conclusion), any -> new ArrayList<>())
                : unusable.computeIfAbsent(found.why(conclusion).rule(), any -> new ArrayList<>()))
            .add(conclusion);
      }
      return groups;
    }

    private void raise(String key, String text, List<Object> grounds) {
      Instant since =
          world.find(RaisedAlert.class, key).map(RaisedAlert::raisedAt).orElse(draft.now());
      facts.put(new RaisedAlert(key, line(text), since), grounds);
    }

    private boolean isUsable(Cost cost) {
      return isRobot(cost.robot())
          && isMember(cost.member())
          && cost.seconds() >= 0
          && cost.seconds() <= MOST_EXTRA_S;
    }

    private boolean isMember(String id) {
      return world.find(Member.class, id).isPresent();
    }

    private boolean isRobot(String id) {
      return world.find(Robot.class, id).isPresent();
    }

    private static <T> Stream<T> only(Class<T> type, List<Object> conclusions) {
      return conclusions.stream().filter(type::isInstance).map(type::cast);
    }

    /** A rule may put anything from a table or a sensor into its text. */
    private static String line(String text) {
      return text.codePoints()
          .map(
              c ->
                  Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE
                      ? ' '
                      : c)
          .limit(LONGEST_TEXT)
          .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
          .toString()
          .strip();
    }
  }
}
