package org.plumbline.rules.internal.facts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The facts of every {@link Question} and all that their fields hold. Rules need not import them.
 */
public final class Catalogue {
  /**
   * By the name that rules use: the simple one, or Outer.Inner for an enum or where two share it.
   */
  public static final SortedMap<String, Class<?>> TYPES = new TreeMap<>();

  private static final Map<Class<?>, String> NAMES = new HashMap<>();

  static {
    Set<Class<?>> all = new LinkedHashSet<>();
    Arrays.stream(Question.values()).flatMap(Question::facts).forEach(type -> collect(type, all));
    Map<String, Long> uses =
        all.stream().collect(Collectors.groupingBy(Class::getSimpleName, Collectors.counting()));
    for (Class<?> type : all) {
      Class<?> outer = type.getEnclosingClass();
      boolean isPlain =
          outer == null || (!type.isEnum() && uses.getOrDefault(type.getSimpleName(), 0L) == 1);
      NAMES.put(type, isPlain ? type.getSimpleName() : qualified(type));
      if (TYPES.put(nameOf(type), type) != null) {
        throw new IllegalStateException("two facts are named " + nameOf(type));
      }
    }
  }

  private Catalogue() {}

  public static String nameOf(Class<?> type) {
    return NAMES.getOrDefault(type, type.getSimpleName());
  }

  /** The class that a rule means by a name with no dot, if it imports none. */
  public static Optional<Class<?>> imported(String name) {
    return Optional.<Class<?>>ofNullable(TYPES.get(name))
        .or(
            () ->
                TYPES.values().stream()
                    .<Class<?>>map(Class::getEnclosingClass)
                    .filter(outer -> outer != null && outer.getSimpleName().equals(name))
                    .findFirst());
  }

  public static String qualified(Class<?> type) {
    return type.getName().substring(type.getPackageName().length() + 1).replace('$', '.');
  }

  private static void collect(Class<?> type, Set<Class<?>> all) {
    if (type.getName().startsWith("org.plumbline.")
        && (type.isEnum() || type.isRecord())
        && all.add(type)
        && type.isRecord()) {
      new FactType(type)
          .slots()
          .forEach(
              slot ->
                  collect(
                      slot.type() == List.class
                          ? FactType.classOf(FactType.itemOf(slot.genericType()))
                          : slot.type(),
                      all));
    }
  }
}
