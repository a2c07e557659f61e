package org.plumbline.rules.internal.scenario;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.Spelling;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.Names;
import org.plumbline.rules.internal.facts.Catalogue;
import org.plumbline.rules.internal.facts.FactText;
import org.plumbline.rules.internal.facts.FactType;
import org.plumbline.rules.internal.facts.ValueKind;

/** A fact as a scenario writes it: its kind, and only the fields that matter. */
record FactSketch(FactType type, Map<String, @Nullable Object> values, YamlValue source) {
  private static final double LARGEST = 1e15;
  private static final double RELATIVE_TOLERANCE = 1e-6;

  /** Reads {@code Member: {id: stud_1}}. */
  static FactSketch read(YamlValue entry, Map<String, Class<?>> types) {
    if (entry.isMapping() && entry.keys().size() != 1) {
      throw entry.refuse("each fact is an entry of its own. Write it as '- Member: {id: stud_1}'.");
    }
    String name = entry.isMapping() ? entry.keys().get(0).text() : entry.text();
    Class<?> type =
        types.entrySet().stream()
            .filter(
                known ->
                    isSame(name, known.getKey())
                        || isSame(name, Catalogue.qualified(known.getValue())))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElseThrow(
                () ->
                    entry.refuse(
                        "there is no fact '"
                            + name
                            + "'. "
                            + Spelling.suggest(name, types.keySet())));
    return entry.isMapping()
        ? fields(entry.get(name.toLowerCase(Locale.ROOT)), new FactType(type))
        : new FactSketch(new FactType(type), Map.of(), entry);
  }

  /** The whole fact, with the fields that were left out empty. */
  Object make() {
    Map<String, @Nullable Object> made = new HashMap<>();
    values.forEach((name, value) -> made.put(name, made(value)));
    try {
      return type.make(made);
    } catch (IllegalArgumentException e) {
      throw source.refuse(
          "these values make no "
              + Catalogue.nameOf(type.javaClass())
              + ": "
              + e.getMessage()
              + ". Give the fields that it needs.");
    }
  }

  /** The same, with this for each time that it needs and does not state. */
  FactSketch dated(Instant at) {
    Map<String, @Nullable Object> all = new LinkedHashMap<>(values);
    type.slots().stream()
        .filter(
            slot ->
                slot.type() == Instant.class && !slot.isNullable() && !all.containsKey(slot.name()))
        .forEach(slot -> all.put(slot.name(), at));
    return new FactSketch(type, all, source);
  }

  boolean matches(Object fact) {
    return type.javaClass().isInstance(fact) && differences(fact) == 0;
  }

  /** In how many of the stated fields a fact of the same kind differs. */
  long differences(Object fact) {
    return type.slots().stream()
        .filter(
            slot ->
                values.containsKey(slot.name()) && !agree(values.get(slot.name()), slot.of(fact)))
        .count();
  }

  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(field -> field.getKey() + ": " + show(field.getValue()))
        .collect(Collectors.joining(", ", Catalogue.nameOf(type.javaClass()) + "(", ")"));
  }

  private static String show(@Nullable Object value) {
    return value instanceof FactSketch sketch
        ? sketch.toString()
        : value instanceof List<?> items
            ? items.stream().map(FactSketch::show).toList().toString()
            : FactText.PLAIN.value(value);
  }

  private static FactSketch fields(YamlValue body, FactType type) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    if (body.isList()) {
      List<YamlValue> items = body.items();
      if (items.size() != type.slots().size()) {
        throw body.refuse(
            "a list gives every field of "
                + Catalogue.nameOf(type.javaClass())
                + " in order: "
                + String.join(", ", type.fieldNames())
                + ".");
      }
      for (int i = 0; i < items.size(); i++) {
        values.put(type.slots().get(i).name(), field(items.get(i), type.slots().get(i)));
      }
      return new FactSketch(type, values, body);
    }
    for (YamlValue key : body.keys()) {
      FactType.Slot slot =
          type.slots().stream()
              .filter(each -> isSame(key.text(), each.name()))
              .findFirst()
              .orElseThrow(
                  () ->
                      key.refuse(
                          Catalogue.nameOf(type.javaClass())
                              + " has no field '"
                              + key.text()
                              + "'. "
                              + (key.text().matches("\\d+")
                                  ? "Inside braces, write a decimal point, not a comma."
                                  : Spelling.suggest(key.text(), type.fieldNames()))));
      values.put(slot.name(), field(body.get(key.word()), slot));
    }
    return new FactSketch(type, values, body);
  }

  private static @Nullable Object field(YamlValue value, FactType.Slot slot) {
    return !value.isGiven()
            && (slot.isNullable()
                || (!slot.type().isPrimitive() && !slot.field().getDeclaringClass().isRecord()))
        ? null
        : value(value, slot.genericType());
  }

  private static Object value(YamlValue value, java.lang.reflect.Type generic) {
    Class<?> type = FactType.classOf(generic);
    return switch (ValueKind.of(type)) {
      case TEXT, OTHER -> value.isBlank() ? "" : value.text();
      case NUMBER ->
          ValueKind.number(
              ValueKind.isWhole(type)
                  ? value.count(Integer.MIN_VALUE, Integer.MAX_VALUE)
                  : value.between(-LARGEST, LARGEST),
              type);
      case TRUTH -> value.flag();
      case CHOICE -> choice(value, type);
      case LIST ->
          value.items().stream().map(item -> value(item, FactType.itemOf(generic))).toList();
      case TIME -> Instant.EPOCH.plusMillis(Math.round(1000 * value.between(0, 1e12)));
      case FACT -> fields(value, new FactType(type));
    };
  }

  private static Object choice(YamlValue value, Class<?> type) {
    List<String> names =
        Arrays.stream(type.getEnumConstants()).map(each -> Names.of((Enum<?>) each)).toList();
    int written = names.indexOf(value.word().replaceAll(".*\\.", ""));
    return type.getEnumConstants()[written >= 0 ? written : names.indexOf(value.oneOf(names))];
  }

  private static @Nullable Object made(@Nullable Object value) {
    return value instanceof FactSketch sketch
        ? sketch.make()
        : value instanceof List<?> items ? items.stream().map(FactSketch::made).toList() : value;
  }

  private static boolean agree(@Nullable Object expected, @Nullable Object actual) {
    if (expected instanceof FactSketch sketch) {
      return actual != null && sketch.matches(actual);
    } else if (expected instanceof List<?> wanted && actual instanceof List<?> items) {
      return wanted.size() == items.size()
          && IntStream.range(0, items.size()).allMatch(i -> agree(wanted.get(i), items.get(i)));
    } else if (expected instanceof Number wanted && actual instanceof Number number) {
      return Math.abs(wanted.doubleValue() - number.doubleValue())
          <= RELATIVE_TOLERANCE * Math.abs(wanted.doubleValue()) + Float.MIN_NORMAL;
    } else if (expected instanceof String wanted && actual instanceof String text) {
      return text.matches("(?s)" + Pattern.quote(wanted).replace("*", "\\E.*\\Q"));
    }
    return Objects.equals(expected, actual);
  }

  /** Letter case and underscores do not matter, so mass_kg is massKg. */
  private static boolean isSame(String written, String known) {
    return written.replace("_", "").equalsIgnoreCase(known.replace("_", ""));
  }
}
