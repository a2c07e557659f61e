package org.plumbline.ontology;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pcollections.TreePMap;
import org.pcollections.TreePSet;
import org.plumbline.ontology.internal.SiteFact;

/** Every stored fact at one moment. Immutable, so any thread may read it. */
public final class World {
  private record Entry(Class<?> type, Object key) {}

  /** The table of the site's facts before its last change, and the id that changed. */
  private record Step(TreePMap<String, Fact> before, String id) {}

  /** Shorter ids first, so that c2 comes before c10. */
  public static final Comparator<String> ID_ORDER =
      (a, b) -> a.length() != b.length() ? a.length() - b.length() : a.compareTo(b);

  private static final TreePMap<String, Fact> NO_FACTS = TreePMap.empty(ID_ORDER);

  private static final TreePSet<String> NO_IDS = TreePSet.empty(ID_ORDER);

  public static final World EMPTY = new World(HashTreePMap.empty(), HashTreePMap.empty(), null);

  private final PMap<Class<?>, TreePMap<String, Fact>> tables;

  /** The ids of the {@link Indexed} facts under each key. */
  private final PMap<Entry, TreePSet<String>> index;

  /** It spares a sensor's one fact a walk through many thousands. */
  private final @Nullable Step lastSiteStep;

  private World(
      PMap<Class<?>, TreePMap<String, Fact>> tables,
      PMap<Entry, TreePSet<String>> index,
      @Nullable Step lastSiteStep) {
    this.lastSiteStep = lastSiteStep;
    this.tables = tables;
    this.index = index;
  }

  public <T extends Fact> Optional<T> find(Class<T> type, String id) {
    return Optional.ofNullable(type.cast(table(type).get(id)));
  }

  /** The fact with this id, which must exist. */
  public <T extends Fact> T get(Class<T> type, String id) {
    Fact fact = table(type).get(id);
    if (fact == null) {
      throw new IllegalStateException("no " + type.getSimpleName() + " " + id);
    }
    return type.cast(fact);
  }

  /** The facts of one class, in the order of their ids. */
  @SuppressWarnings("unchecked") // A table holds only facts of the class that keys it.
  public <T extends Fact> Collection<T> all(Class<T> type) {
    return (Collection<T>) table(type).values();
  }

  /** Every fact, class by class. */
  public Stream<Fact> facts() {
    return Vocabulary.FACTS.stream().flatMap(type -> table(type).values().stream());
  }

  /** The facts of one class that have this key, in the order of their ids. */
  public <T extends Indexed> List<T> lookUp(Class<T> type, Object key) {
    TreePSet<String> ids = index.get(new Entry(type, key));
    if (ids == null) {
      return List.of();
    }
    List<T> found = new ArrayList<>(ids.size());
    for (String id : ids) {
      found.add(get(type, id));
    }
    return Collections.unmodifiableList(found);
  }

  public int count(Class<? extends Indexed> type, Object key) {
    return index.getOrDefault(new Entry(type, key), NO_IDS).size();
  }

  /**
   * How the facts of one class differ from those of another world. It is free if none was touched.
   */
  @SuppressWarnings("ReferenceEquality") // Worlds share all that has not changed.
  public List<Draft.Edit> changesSince(World older, Class<? extends Fact> type) {
    if (table(type) == older.table(type)) {
      return List.of();
    }
    if (type == SiteFact.class
        && lastSiteStep != null
        && lastSiteStep.before() == older.table(type)) {
      Fact before = older.table(type).get(lastSiteStep.id());
      Fact after = table(type).get(lastSiteStep.id());
      return Objects.equals(before, after) ? List.of() : List.of(new Draft.Edit(before, after));
    }
    List<Draft.Edit> edits = new ArrayList<>();
    Iterator<Fact> olds = older.table(type).values().iterator();
    Fact old = olds.hasNext() ? olds.next() : null;
    for (Fact fact : table(type).values()) {
      Fact before = null;
      for (;
          old != null && (old == fact || ID_ORDER.compare(old.id(), fact.id()) <= 0);
          old = olds.hasNext() ? olds.next() : null) {
        if (old.id().equals(fact.id())) {
          before = old;
        } else {
          edits.add(new Draft.Edit(old, null));
        }
      }
      if (before != fact && !fact.equals(before)) {
        edits.add(new Draft.Edit(before, fact));
      }
    }
    for (; old != null; old = olds.hasNext() ? olds.next() : null) {
      edits.add(new Draft.Edit(old, null));
    }
    return edits;
  }

  public World with(Fact fact) {
    Class<?> type = fact.getClass();
    return new World(
        tables.plus(type, table(type).plus(fact.id(), fact)),
        reindexed(type, fact.id(), fact),
        step(type, fact.id()));
  }

  World without(Class<? extends Fact> type, String id) {
    return new World(
        tables.plus(type, table(type).minus(id)), reindexed(type, id, null), step(type, id));
  }

  private @Nullable Step step(Class<?> type, String id) {
    return type == SiteFact.class ? new Step(table(type), id) : lastSiteStep;
  }

  private PMap<Entry, TreePSet<String>> reindexed(Class<?> type, String id, @Nullable Fact fact) {
    if (!Indexed.class.isAssignableFrom(type)) {
      return index;
    }
    Set<Object> before = table(type).get(id) instanceof Indexed old ? old.keys() : Set.of();
    Set<Object> after = fact instanceof Indexed indexed ? indexed.keys() : Set.of();
    PMap<Entry, TreePSet<String>> next = index;
    for (Object key : before) {
      if (!after.contains(key)) {
        Entry entry = new Entry(type, key);
        TreePSet<String> rest = next.getOrDefault(entry, NO_IDS).minus(id);
        next = rest.isEmpty() ? next.minus(entry) : next.plus(entry, rest);
      }
    }
    for (Object key : after) {
      if (!before.contains(key)) {
        Entry entry = new Entry(type, key);
        next = next.plus(entry, next.getOrDefault(entry, NO_IDS).plus(id));
      }
    }
    return next;
  }

  private TreePMap<String, Fact> table(Class<?> type) {
    return tables.getOrDefault(type, NO_FACTS);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof World world && asSet().equals(world.asSet());
  }

  @Override
  public int hashCode() {
    return asSet().hashCode();
  }

  @Override
  public String toString() {
    return asSet().toString();
  }

  private Set<Fact> asSet() {
    return facts().collect(Collectors.toSet());
  }
}
