package org.plumbline.ontology;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The changes that one event makes to the world. They are committed together or not at all. */
public final class Draft {
  /** One fact added (no before), removed (no after) or replaced. */
  public record Edit(@Nullable Fact before, @Nullable Fact after) {}

  private record Key(Class<? extends Fact> type, String id) {}

  private final World base;
  private final Instant now;
  private final Map<Key, Edit> touched = new LinkedHashMap<>();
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
    Fact old = world.find(fact.getClass(), fact.id()).orElse(null);
    if (!fact.equals(old)) {
      world = world.with(fact);
      note(new Key(fact.getClass(), fact.id()), old, fact);
    }
  }

  public void remove(Class<? extends Fact> type, String id) {
    Fact old = world.find(type, id).orElse(null);
    if (old != null) {
      world = world.without(type, id);
      note(new Key(type, id), old, null);
    }
  }

  private void note(Key key, @Nullable Fact old, @Nullable Fact fact) {
    Edit earlier = touched.get(key);
    Fact before = earlier == null ? old : earlier.before();
    touched.put(
        key, Objects.equals(before, fact) ? new Edit(before, before) : new Edit(before, fact));
  }

  /** The next id of a series, such as c1, c2 and c3 for the prefix c. */
  public String nextId(String prefix) {
    long number = world.find(Counter.class, prefix).map(Counter::lastNumber).orElse(0L) + 1;
    put(new Counter(prefix, number));
    return prefix + number;
  }

  /** What differs from the base, in the order first touched. */
  @SuppressWarnings("ReferenceEquality") // A change that was undone has one object on both sides.
  public List<Edit> edits() {
    List<Edit> edits = new ArrayList<>(touched.size());
    for (Edit edit : touched.values()) {
      if (edit.before() != edit.after()) {
        edits.add(edit);
      }
    }
    return edits;
  }
}
