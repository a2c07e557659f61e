package org.plumbline.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jgrapht.alg.util.UnionFind;
import org.locationtech.jts.geom.Envelope;

/** Splits things into the groups that a relation joins. */
final class Clusters {
  private Clusters() {}

  /** Groups things in the plane. Only those whose bounds are within reach are tested. */
  static <T> List<List<T>> of(
      List<T> items,
      Function<T, Envelope> bounds,
      double reach,
      BiPredicate<T, T> joined,
      Effort effort) {
    Nearby<Integer> earlier = new Nearby<>(effort);
    UnionFind<Integer> groups = new UnionFind<>(Set.of());
    for (int i = 0; i < items.size(); i++) {
      Envelope around = bounds.apply(items.get(i));
      groups.addElement(i);
      for (int other : earlier.within(reach, around)) {
        if (!groups.inSameSet(i, other) && joined.test(items.get(i), items.get(other))) {
          groups.union(i, other);
        }
      }
      earlier.add(around, i);
    }
    return collect(items, groups::find);
  }

  /** Groups the things that have a key in common. */
  static <T> List<List<T>> sharing(List<T> items, Function<T, List<?>> keys) {
    Map<Object, Integer> firstWith = new HashMap<>();
    UnionFind<Integer> groups = new UnionFind<>(Set.of());
    for (int i = 0; i < items.size(); i++) {
      groups.addElement(i);
      for (Object key : keys.apply(items.get(i))) {
        Integer first = firstWith.putIfAbsent(key, i);
        groups.union(i, first == null ? i : first);
      }
    }
    return collect(items, groups::find);
  }

  private static <T> List<List<T>> collect(List<T> items, IntFunction<Integer> groupOf) {
    Map<Integer, List<T>> groups = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      groups.computeIfAbsent(groupOf.apply(i), group -> new ArrayList<>()).add(items.get(i));
    }
    return List.copyOf(groups.values());
  }
}
