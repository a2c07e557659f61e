package org.plumbline.rules.internal.facts;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a kind of fact, whether it is a record of the ontology or a rule file declares it.
 */
public record FactType(Class<?> javaClass) {
  /** Where the types of a site's knowledge are declared. */
  public static final String SITE_PACKAGE = "org.plumbline.knowledge";

  /** One field. */
  public record Slot(
      String name, Type genericType, Class<?> type, boolean isNullable, Field field) {
    public @Nullable Object of(Object fact) {
      try {
        return field.get(fact);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private static final ClassValue<List<Slot>> SLOTS =
      new ClassValue<>() {
        @Override
        protected List<Slot> computeValue(Class<?> type) {
          List<Slot> slots = new ArrayList<>();
          if (!type.isRecord() && type.getSuperclass() != Object.class) {
            slots.addAll(get(type.getSuperclass()));
          }
          for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
              field.setAccessible(true);
              slots.add(
                  new Slot(
                      field.getName(),
                      field.getGenericType(),
                      field.getType(),
                      field.getAnnotatedType().isAnnotationPresent(Nullable.class)
                          || type.getName().startsWith(SITE_PACKAGE + "."),
                      field));
            }
          }
          return slots;
        }
      };

  /** Whether values of this class have fields that rules and scenarios can name. */
  public static boolean describes(Class<?> type) {
    return !type.isEnum()
        && (type.isRecord()
            || org.drools.base.factmodel.GeneratedFact.class.isAssignableFrom(type));
  }

  /** The class of a list's items. */
  public static Type itemOf(Type list) {
    return list instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[0]
        : String.class;
  }

  public static Class<?> classOf(Type type) {
    return type instanceof ParameterizedType generic
        ? classOf(generic.getRawType())
        : type instanceof Class<?> plain ? plain : Object.class;
  }

  public List<Slot> slots() {
    return SLOTS.get(javaClass);
  }

  public List<String> fieldNames() {
    return slots().stream().map(Slot::name).toList();
  }

  public Optional<Slot> slot(String name) {
    return slots().stream().filter(slot -> slot.name().equals(name)).findFirst();
  }

  /**
   * A fact with these values. A field that has none is null where it may be, and otherwise empty,
   * zero, false or the first choice.
   *
   * @throws IllegalArgumentException when the fact refuses them
   */
  public Object make(Map<String, @Nullable Object> values) {
    Object[] all =
        slots().stream()
            .map(
                slot ->
                    values.containsKey(slot.name())
                        ? values.get(slot.name())
                        : slot.isNullable() ? null : blank(slot.type()))
            .toArray();
    try {
      if (javaClass.isRecord()) {
        return javaClass
            .getConstructor(slots().stream().map(Slot::type).toArray(Class<?>[]::new))
            .newInstance(all);
      }
      Object fact = javaClass.getConstructor().newInstance();
      for (int i = 0; i < all.length; i++) {
        slots().get(i).field().set(fact, all[i]);
      }
      return fact;
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()), e);
    }
  }

  private static @Nullable Object blank(Class<?> type) {
    return switch (ValueKind.of(type)) {
      case TEXT -> "";
      case NUMBER -> ValueKind.number(0, type);
      case TRUTH -> false;
      case CHOICE -> type.getEnumConstants()[0];
      case LIST -> List.of();
      case TIME -> Instant.EPOCH;
      case FACT -> new FactType(type).make(Map.of());
      case OTHER -> null;
    };
  }
}
