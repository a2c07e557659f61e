package org.plumbline.rules.internal.scenario;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.rules.internal.drl.Condition;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Scope;
import org.plumbline.rules.internal.facts.FactType;
import org.plumbline.rules.internal.facts.ValueKind;
import org.plumbline.rules.internal.run.Engine;
import org.plumbline.rules.internal.run.RunFailure;
import org.plumbline.rules.internal.run.StreamSession;

/**
 * Looks for a site's rules that never come to an end, by making up facts that meet each rule's
 * conditions and running them. What it reports has happened; it can miss a rule whose conditions it
 * cannot meet.
 */
public final class RuleTrial {
  /** Every id is the same, so that conditions which join facts by their ids are met. */
  private static final String ANY_ID = "x";

  private static final double FAR = 1000;

  private RuleTrial() {}

  /** Throws the failure of the first rule that refires, hangs or runs out of memory. */
  public static void refuseEndless(Engine engine, List<Drl> files, Consumer<String> doing) {

    Map<String, Class<?>> ofQuestions = engine.declared();
    Map<String, Class<?>> ofCell = engine.declaredOverCell();
    for (Drl file : files) {
      Scope scope = new Scope(file, engine.book.files());
      for (Drl.Block rule : file.rules) {
        doing.accept(
            "trying the rule \"" + rule.name() + "\" (" + file.file().place(rule.line()) + ")");
        boolean isOverCell = engine.book.overCell.exclusive().contains(rule.name());
        Map<String, Class<?>> declared = isOverCell ? ofCell : ofQuestions;
        List<Object> facts =
            bait(
                rule,
                name ->
                    Optional.<Class<?>>ofNullable(declared.get(name)).or(() -> scope.type(name)));
        try {
          if (isOverCell) {
            Map<Object, Optional<Object>> given = new LinkedHashMap<>();
            facts.forEach(fact -> given.put(given.size(), Optional.of(fact)));
            StreamSession session = new StreamSession(engine, null);
            session.advance(Instant.EPOCH, given);
            session.dispose();
          } else {
            engine.run(facts, null);
          }
        } catch (RunFailure failure) {
          // Made-up facts prove nothing about a rule that throws.
          if (failure.kind != RunFailure.Kind.THREW && failure.mistake != null) {
            throw failure;
          }
        }
      }
    }
  }

  private static List<Object> bait(Drl.Block rule, Function<String, Optional<Class<?>>> types) {
    List<Object> facts = new ArrayList<>();
    for (Condition condition : Condition.of(rule)) {
      types
          .apply(condition.fact())
          .filter(
              type -> !condition.isNegated() && condition.isInMemory() && FactType.describes(type))
          .flatMap(type -> meeting(condition, new FactType(type)))
          .ifPresent(facts::add);
    }
    return facts;
  }

  private static Optional<Object> meeting(Condition condition, FactType type) {
    Map<String, @Nullable Object> values = new HashMap<>();
    for (FactType.Slot slot : type.slots()) {
      switch (ValueKind.of(slot.type())) {
        case TEXT -> values.put(slot.name(), ANY_ID);
        case NUMBER -> values.put(slot.name(), ValueKind.number(1, slot.type()));
        default -> {}
      }
    }
    for (Condition.Comparison comparison : condition.comparisons()) {
      type.slot(comparison.field()).ifPresent(slot -> meet(comparison, slot, values));
    }
    try {
      return Optional.of(type.make(values));
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
  }

  private static void meet(
      Condition.Comparison comparison, FactType.Slot slot, Map<String, @Nullable Object> values) {
    boolean equal = comparison.operator().equals("==");
    String value = comparison.value();
    if (value.equals("null")) {
      if (equal && slot.isNullable()) {
        values.put(slot.name(), null);
      }
      return;
    }
    switch (ValueKind.of(slot.type())) {
      case TEXT ->
          values.put(slot.name(), equal && comparison.hasText() ? comparison.text() : ANY_ID);
      case TRUTH -> values.put(slot.name(), equal == value.equals("true"));
      case NUMBER ->
          values.put(slot.name(), ValueKind.number(numberFor(comparison, slot), slot.type()));
      case CHOICE ->
          Arrays.stream(slot.type().getEnumConstants())
              .filter(choice -> equal == value.endsWith("." + choice))
              .findFirst()
              .ifPresent(choice -> values.put(slot.name(), choice));
      default -> {}
    }
  }

  private static double numberFor(Condition.Comparison comparison, FactType.Slot slot) {
    int side =
        comparison.operator().startsWith("<") ? -1 : comparison.operator().equals("==") ? 0 : 1;
    double step = ValueKind.isWhole(slot.type()) ? 1 : 1 / FAR;
    return comparison.hasNumber()
        ? Double.parseDouble(comparison.value()) + side * step
        : side == 0 ? 1 : side * FAR;
  }
}
