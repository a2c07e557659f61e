package org.plumbline.rules.internal.facts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;

/** Writes facts for people, as in {@code Member(id: stud_1, lengthM: 2.4)}. */
public record FactText(UnaryOperator<String> rename) {
  public static final FactText PLAIN = new FactText(text -> text);
  private static final MathContext DIGITS = new MathContext(6);
  private static final int MOST_ITEMS = 8;

  /** The fact with only the fields that pass. */
  public String of(Object fact, Predicate<String> shown) {
    if (!FactType.describes(fact.getClass())) {
      return value(fact);
    }
    StringJoiner fields = new StringJoiner(", ", Catalogue.nameOf(fact.getClass()) + "(", ")");
    for (FactType.Slot slot : new FactType(fact.getClass()).slots()) {
      if (shown.test(slot.name())) {
        fields.add(slot.name() + ": " + value(slot.of(fact)));
      }
    }
    return fields.toString();
  }

  public String value(@Nullable Object value) {
    if (value instanceof String text) {
      String renamed = rename.apply(text);
      return !renamed.isEmpty() && renamed.chars().allMatch(Character::isJavaIdentifierPart)
          ? renamed
          : '"' + renamed + '"';
    } else if (value instanceof Enum<?> choice) {
      return Names.of(choice);
    } else if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros().toPlainString();
    } else if (value instanceof Collection<?> items) {
      return items.stream()
          .limit(MOST_ITEMS)
          .map(this::value)
          .collect(Collectors.joining(", ", "[", items.size() > MOST_ITEMS ? ", ...]" : "]"));
    }
    return value != null && FactType.describes(value.getClass())
        ? of(value, field -> true)
        : String.valueOf(value);
  }
}
