package org.plumbline.ontology;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pcollections.TreePMap;

/** Every stored fact at one moment. Immutable, so any thread may read it. */
public final class World {
  /** Shorter ids first, so that c2 comes before c10. */
  public static final Comparator<String> ID_ORDER =
      (a, b) -> a.length() != b.length() ? a.length() - b.length() : a.compareTo(b);

  private static final TreePMap<String, Fact> NO_FACTS = TreePMap.empty(ID_ORDER);

  public static final World EMPTY = new World(HashTreePMap.empty());

  private final PMap<Class<?>, TreePMap<String, Fact>> tables;

  private World(PMap<Class<?>, TreePMap<String, Fact>> tables) {
    this.tables = tables;
  }

  public <T extends Fact> Optional<T> find(Class<T> type, String id) {
    return Optional.ofNullable(type.cast(table(type).get(id)));
  }

  /** The fact with this id, which must exist. */
  public <T extends Fact> T get(Class<T> type, String id) {
    return find(type, id)
        .orElseThrow(() -> new IllegalStateException("no " + type.getSimpleName() + " " + id));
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

  public World with(Fact fact) {
    return new World(tables.plus(fact.getClass(), table(fact.getClass()).plus(fact.id(), fact)));
  }

  World without(Class<? extends Fact> type, String id) {
    return new World(tables.plus(type, table(type).minus(id)));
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
