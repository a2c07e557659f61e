package org.plumbline.ontology;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The changes that one event makes to the world. They are committed together or not at all. */
public final class Draft {
  /** One fact added (no before), removed (no after) or replaced. */
  public record Edit(@Nullable Fact before, @Nullable Fact after) {}

  private record Key(Class<? extends Fact> type, String id) {}

  private final World base;
  private final Instant now;
  private final Set<Key> touched = new LinkedHashSet<>();
  private World world;

  public Draft(World base, Instant now) {
    this.base = base;
    this.now = now;
    this.world = base;
  }

  /** The world before the event. */
  public World base() {
    return base;
  }

  /** The world with the changes so far. */
  public World world() {
    return world;
  }

  /** When the event happened. */
  public Instant now() {
    return now;
  }

  public void put(Fact fact) {
    if (!fact.equals(world.find(fact.getClass(), fact.id()).orElse(null))) {
      world = world.with(fact);
      touched.add(new Key(fact.getClass(), fact.id()));
    }
  }

  public void remove(Class<? extends Fact> type, String id) {
    if (world.find(type, id).isPresent()) {
      world = world.without(type, id);
      touched.add(new Key(type, id));
    }
  }

  /** The next id of a series, such as c1, c2 and c3 for the prefix c. */
  public String nextId(String prefix) {
    long number = world.find(Counter.class, prefix).map(Counter::lastNumber).orElse(0L) + 1;
    put(new Counter(prefix, number));
    return prefix + number;
  }

  /** What differs from the base, in the order first touched. */
  public List<Edit> edits() {
    List<Edit> edits = new ArrayList<>();
    for (Key key : touched) {
      Fact before = base.find(key.type(), key.id()).orElse(null);
      Fact after = world.find(key.type(), key.id()).orElse(null);
      if (!Objects.equals(before, after)) {
        edits.add(new Edit(before, after));
      }
    }
    return edits;
  }
}
