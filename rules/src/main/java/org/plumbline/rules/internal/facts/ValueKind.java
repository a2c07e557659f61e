package org.plumbline.rules.internal.facts;

import java.time.Instant;
import java.util.List;
import java.util.Set;

/** What a field holds, as someone who writes rules thinks of it. */
public enum ValueKind {
  TEXT("text"),
  NUMBER("a number"),
  TRUTH("true or false"),
  CHOICE("a choice"),
  LIST("a list"),
  TIME("a time"),
  FACT("a fact"),
  OTHER("a Java object");

  private static final Set<Class<?>> WHOLE =
      Set.of(int.class, Integer.class, long.class, Long.class);
  private static final Set<Class<?>> FRACTIONAL =
      Set.of(double.class, Double.class, float.class, Float.class);

  final String words;

  ValueKind(String words) {
    this.words = words;
  }

  public static ValueKind of(Class<?> type) {
    if (type == String.class) {
      return TEXT;
    } else if (WHOLE.contains(type) || FRACTIONAL.contains(type)) {
      return NUMBER;
    } else if (type == boolean.class || type == Boolean.class) {
      return TRUTH;
    } else if (type.isEnum()) {
      return CHOICE;
    } else if (type == List.class) {
      return LIST;
    }
    return type == Instant.class ? TIME : FactType.describes(type) ? FACT : OTHER;
  }

  public static boolean isWhole(Class<?> type) {
    return WHOLE.contains(type);
  }

  /** The number, boxed as a field of this type needs it. */
  public static Object number(double value, Class<?> type) {
    if (type == int.class || type == Integer.class) {
      return (int) value;
    } else if (type == long.class || type == Long.class) {
      return (long) value;
    } else if (type == float.class || type == Float.class) {
      return (float) value;
    }
    return value;
  }

  /** A type in words, such as "a whole number" or "a Skill". */
  public static String describe(Class<?> type) {
    ValueKind kind = of(type);
    return isWhole(type)
        ? "a whole number"
        : kind == CHOICE || kind == FACT ? "a " + Catalogue.nameOf(type) : kind.words;
  }
}
