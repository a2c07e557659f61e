package org.plumbline.planning.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.ExtraTime;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.internal.RaisedAlert;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.steer.After;
import org.plumbline.ontology.steer.Alert;
import org.plumbline.ontology.steer.Cost;
import org.plumbline.ontology.steer.Junction;
import org.plumbline.ontology.steer.OnHold;
import org.plumbline.ontology.steer.Operation;
import org.plumbline.ontology.steer.Priority;
import org.plumbline.ontology.steer.Standby;
import org.plumbline.ontology.team.Robot;
import org.plumbline.rules.internal.run.Derivations;

/** One set of conclusions as stored facts, each with the conclusions that it stands for. */
final class StoredConclusions {
  private static final int LONGEST_TEXT = 300;
  private static final double MOST_S = 1e6;

  /** It stands in a route, and before a colon in its operation's id. */
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_ .-]{0,63}");

  private final Derivations found;
  private final Draft draft;
  private final World world;
  private final Map<Fact, List<Object>> facts = new LinkedHashMap<>();

  /** The conclusions that cannot be acted on, by the rule that made them. */
  private final Map<String, List<Object>> unusable = new TreeMap<>();

  StoredConclusions(Derivations found, Draft draft) {
    this.found = found;
    this.draft = draft;
    this.world = draft.world();
  }

  Map<Fact, List<Object>> facts() {
    Map<String, List<Object>> byMember = new TreeMap<>();
    group(OnHold.class, it -> isMember(it.member()), OnHold::member, byMember);
    group(
        After.class, it -> isMember(it.member()) && isMember(it.other()), After::member, byMember);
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
    group(Operation.class, this::isUsable, StoredConclusions::idOf, new TreeMap<>())
        .forEach((id, all) -> facts.put(planned(id, all), all));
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
                "The rule \"%s\" concludes %s, which has no effect. It needs a member or a robot of this cell, a plain key or name, and a number in range."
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
        && cost.seconds() <= MOST_S;
  }

  private boolean isUsable(Operation work) {
    return NAME.matcher(work.name()).matches()
        && isMember(work.member())
        && (work.junction() == null || isMember(work.junction().first()))
        && work.seconds() >= 0
        && work.seconds() <= MOST_S;
  }

  private static String idOf(Operation work) {
    return work.name()
        + ":"
        + work.member()
        + (work.junction() == null ? "" : ":" + work.junction().first());
  }

  /** Of several with one name at one place, the longest counts. */
  private PlannedOperation planned(String id, List<Object> all) {
    Operation work =
        only(Operation.class, all)
            .max(Comparator.comparingDouble(Operation::seconds).thenComparing(Operation::tool))
            .orElseThrow();
    Junction at = work.junction();
    return new PlannedOperation(
        id,
        work.member(),
        at == null ? null : at.first(),
        at == null ? world.get(Member.class, work.member()).centerM() : at.pointM(),
        line(work.tool()).toLowerCase(Locale.ROOT),
        work.seconds());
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
            c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? ' ' : c)
        .limit(LONGEST_TEXT)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString()
        .strip();
  }
}
