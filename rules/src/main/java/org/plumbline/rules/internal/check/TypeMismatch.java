package org.plumbline.rules.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumbline.input.Spelling;
import org.plumbline.rules.internal.drl.Condition;
import org.plumbline.rules.internal.drl.Scope;
import org.plumbline.rules.internal.facts.Catalogue;
import org.plumbline.rules.internal.facts.ValueKind;

/** Finds a field that is compared with a value of another kind, and words the remedy. */
final class TypeMismatch {
  private TypeMismatch() {}

  static Optional<String> in(
      Condition.Comparison comparison,
      Class<?> field,
      Map<String, Class<?>> variables,
      Scope scope) {
    String value = comparison.value();
    Class<?> other = typeOf(comparison, variables, scope);
    ValueKind kind = ValueKind.of(field);
    ValueKind otherKind = ValueKind.of(other);
    boolean agrees = kind == otherKind && (kind != ValueKind.CHOICE || field.equals(other));
    // Drools reads these from text, which is how a decision table gives its values.
    boolean converts =
        comparison.hasText()
            && (kind == ValueKind.TIME
                || (kind == ValueKind.NUMBER && comparison.text().matches("-?\\d+(\\.\\d+)?"))
                || (kind == ValueKind.TRUTH && comparison.text().matches("true|false"))
                || (field.isEnum() && choices(field).contains(comparison.text())));
    if (agrees || converts || kind == ValueKind.OTHER || otherKind == ValueKind.OTHER) {
      return Optional.empty();
    }
    String word =
        comparison.hasText() ? comparison.text() : value.substring(value.lastIndexOf('.') + 1);
    String remedy =
        switch (kind) {
          case NUMBER -> "Compare it with a number, with no quotes and no unit.";
          case TEXT -> value.startsWith("$") ? "Compare it with text." : "Put the value in quotes.";
          case TRUTH -> "Write " + comparison.field() + " == true, or == false.";
          case CHOICE -> nearestChoice(word, field);
          case LIST -> "Write " + comparison.field() + " contains " + value + ".";
          default -> "Compare one of its fields.";
        };
    return Optional.of(
        comparison.field()
            + " is "
            + ValueKind.describe(field)
            + ", and "
            + value
            + " is "
            + (comparison.hasNumber() ? "a number" : ValueKind.describe(other))
            + ". "
            + remedy);
  }

  static String nearestChoice(String word, Class<?> type) {
    String name = Catalogue.nameOf(type);
    return Spelling.suggest(
        name + "." + word, choices(type).stream().map(choice -> name + "." + choice).toList());
  }

  private static List<String> choices(Class<?> type) {
    return Arrays.stream(type.getEnumConstants()).map(Object::toString).toList();
  }

  private static Class<?> typeOf(
      Condition.Comparison comparison, Map<String, Class<?>> variables, Scope scope) {
    String value = comparison.value();
    if (comparison.hasText()) {
      return String.class;
    } else if (comparison.hasNumber()) {
      return double.class;
    } else if (value.equals("true") || value.equals("false")) {
      return boolean.class;
    } else if (value.matches("[A-Z][\\w.]*\\.[A-Z_]+")) {
      return scope
          .type(value.substring(0, value.lastIndexOf('.')))
          .filter(Class::isEnum)
          .orElse(Object.class);
    }
    return variables.getOrDefault(value, Object.class);
  }
}
