package org.plumbline.kb.internal;

import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.team.Command;

/** Moves the times in facts, for when the clock that gave them was wrong. */
public final class Redating {
  private Redating() {}

  public static Fact shifted(Fact fact, Duration by) {
    return with(fact, time -> time.plus(by));
  }

  /**
   * Moves the times that lie in the future back together, until the last is now. None goes before a
   * time that is already past, so all keep their order.
   */
  public static World endingBy(Instant now, World world) {
    NavigableSet<Instant> times = times(world);
    Duration lead = Duration.between(now, times.last());
    Instant lastPast = Objects.requireNonNullElse(times.floor(now), Instant.MIN);
    UnaryOperator<Instant> move =
        time -> {
          Instant earlier = time.minus(lead);
          return !time.isAfter(now) ? time : earlier.isBefore(lastPast) ? lastPast : earlier;
        };
    World moved = world;
    for (Fact fact : world.facts().toList()) {
      // A deadline may rightly lie ahead, and keeps its distance.
      moved =
          moved.with(
              fact instanceof Command it
                  ? shifted(it, Duration.between(it.issuedAt(), move.apply(it.issuedAt())))
                  : with(fact, move));
    }
    return moved;
  }

  private static NavigableSet<Instant> times(World world) {
    return world
        .facts()
        .flatMap(fact -> fact instanceof Command it ? Stream.of(it.issuedAt()) : values(fact))
        .filter(Instant.class::isInstance)
        .map(Instant.class::cast)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Fact with(Fact fact, UnaryOperator<Instant> move) {
    Class<?>[] types =
        Arrays.stream(fact.getClass().getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    Object[] values =
        values(fact).map(it -> it instanceof Instant time ? move.apply(time) : it).toArray();
    try {
      return fact.getClass().getConstructor(types).newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Stream<Object> values(Fact fact) {
    return Arrays.stream(fact.getClass().getRecordComponents())
        .map(
            component -> {
              try {
                return component.getAccessor().invoke(fact);
              } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
              }
            });
  }
}
