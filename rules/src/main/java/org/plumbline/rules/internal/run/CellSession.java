package org.plumbline.rules.internal.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.Junctions;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.steer.Clock;
import org.plumbline.ontology.steer.Junction;
import org.plumbline.rules.internal.book.CellRules;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.facts.FactType;
import org.plumbline.rules.internal.facts.Question;
import org.plumbline.rules.internal.facts.ValueKind;

/**
 * The rules over the whole cell, at work. It keeps a {@link StreamSession} in step with a world, by
 * giving it the difference from the last. It is only a cache: what it concludes follows from a
 * world and a time, whichever it was given before. One thread at a time may use it.
 */
public final class CellSession {
  private record Key(Class<?> type, String id) {}

  private final Engine engine;
  private final Map<String, Class<?>> siteTypes;
  private final Duration lookBack;

  /**
   * Only the facts that some rule names are given, so that a change of the others costs nothing.
   */
  private final List<Class<? extends Fact>> types = new ArrayList<>();

  private final boolean readsClock;
  private final boolean readsJunctions;
  private final boolean countsEvents;
  private @Nullable StreamSession session;
  private @Nullable Derivations conclusions;
  private World given = World.EMPTY;

  private CellSession(Engine engine) {
    this.engine = engine;
    siteTypes = engine.declaredOverCell();
    List<Drl> files = engine.book.cellGroups().stream().flatMap(List::stream).toList();
    Set<String> words =
        files.stream().flatMap(file -> file.words.stream()).collect(Collectors.toSet());
    Question.WHOLE_CELL.given.stream()
        .filter(type -> Fact.class.isAssignableFrom(type) && words.contains(type.getSimpleName()))
        .forEach(type -> types.add(type.asSubclass(Fact.class)));
    types.add(SiteFact.class);
    readsClock = words.contains(Clock.class.getSimpleName());
    readsJunctions = words.contains(Junction.class.getSimpleName());
    countsEvents = words.containsAll(List.of("window", "length"));
    lookBack =
        files.stream()
            .flatMap(file -> file.rules.stream())
            .map(
                rule ->
                    engine.book.lineage(rule).stream()
                        .map(CellRules::lookBack)
                        .reduce(Duration.ZERO, Duration::plus))
            .max(Comparator.naturalOrder())
            .orElse(Duration.ZERO);
  }

  /** A new session, if there are any such rules. */
  public static Optional<CellSession> of(Engine engine) {
    return engine.cellBase == null ? Optional.empty() : Optional.of(new CellSession(engine));
  }

  public static Clock clockAt(Instant moment, ZoneId zone) {
    ZonedDateTime local = moment.truncatedTo(ChronoUnit.SECONDS).atZone(zone);
    return new Clock(
        local.toInstant(), local.getHour(), local.getMinute(), local.getDayOfWeek().getValue());
  }

  /**
   * All that holds of this world at this time. It is the same object for as long as that is the
   * same.
   *
   * @throws RuleFailure when a rule throws, keeps firing or hangs
   */
  public Derivations conclude(World world, Instant now) {
    StreamSession live = session;
    if (live != null && (now.isBefore(live.now()) || reordersEvents(world))) {
      live.dispose();
      live = null;
    }
    World before = live == null ? World.EMPTY : given;
    Map<Object, Optional<Object>> changes = new LinkedHashMap<>();
    for (Class<? extends Fact> type : types) {
      for (Draft.Edit edit : world.changesSince(before, type)) {
        String id = requireNonNullElse(edit.after(), edit.before()).id();
        changes.put(new Key(type, id), Optional.ofNullable(edit.after()).flatMap(this::forRules));
      }
    }
    if (readsJunctions && !world.changesSince(before, Member.class).isEmpty()) {
      Junctions.of(before).forEach(old -> changes.put(old, Optional.empty()));
      Junctions.of(world).forEach(junction -> changes.put(junction, Optional.of(junction)));
    }
    if (readsClock && (live == null || hasTicked(live, now))) {
      changes.put(Clock.class, Optional.of(clockAt(now, ZoneId.systemDefault())));
    }
    if (live == null || !changes.isEmpty() || isTimerDue(live, now)) {
      live = live == null ? new StreamSession(engine, null) : live;
      // A session that fails is spent, and the next call builds another.
      session = null;
      conclusions = live.advance(now, changes);
      session = live;
    }
    given = world;
    return requireNonNull(conclusions);
  }

  /** Whether the rules have yet to see something in this world, or at this time. */
  public boolean isBehind(World world, Instant now) {
    return session != null
        && (isTimerDue(session, now)
            || (readsClock && hasTicked(session, now))
            || types.stream().anyMatch(type -> !world.changesSince(given, type).isEmpty()));
  }

  /** Whether a window or a wait is running, so that time alone may change a conclusion. */
  public boolean awaitsTimer() {
    return session != null && isTimerDue(session, session.now().plus(lookBack).plusSeconds(1));
  }

  /** How old a record the rules can still tell from an older one. */
  public Duration lookBack() {
    return lookBack;
  }

  /**
   * A window of a length goes by the order of insertion, which a changed or dropped event upsets.
   */
  private boolean reordersEvents(World world) {
    return countsEvents
        && types.stream()
            .filter(CellRules.HISTORY::contains)
            .flatMap(type -> world.changesSince(given, type).stream())
            .anyMatch(edit -> edit.before() != null);
  }

  private Optional<Object> forRules(Fact fact) {
    return fact instanceof SiteFact own
        ? Optional.ofNullable(siteTypes.get(own.type()))
            .map(type -> instance(new FactType(type), own))
        : Optional.of(fact);
  }

  /** A replay may meet a value from before its field had this type. */
  private static Object instance(FactType type, SiteFact fact) {
    Map<String, @Nullable Object> values = new HashMap<>(fact.fields());
    for (FactType.Slot slot : type.slots()) {
      Object value = values.get(slot.name());
      if (value != null && !slot.type().isInstance(value)) {
        values.put(
            slot.name(),
            value instanceof Number number && ValueKind.of(slot.type()) == ValueKind.NUMBER
                ? ValueKind.number(number.doubleValue(), slot.type())
                : null);
      }
    }
    return type.make(values);
  }

  private static boolean isTimerDue(StreamSession live, Instant now) {
    return live.nextTimer().filter(due -> !due.isAfter(now)).isPresent();
  }

  private static boolean hasTicked(StreamSession live, Instant now) {
    return now.getEpochSecond() != live.now().getEpochSecond();
  }
}
