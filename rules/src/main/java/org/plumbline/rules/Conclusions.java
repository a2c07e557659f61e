package org.plumbline.rules;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The facts that the rules derived in one run, each with the rule and the facts behind it. */
public final class Conclusions {
  /** How a fact came about. */
  public record Derivation(String rule, List<Object> premises) {}

  private final Map<Object, Derivation> derived;

  Conclusions(Map<Object, Derivation> derived) {
    this.derived = derived;
  }

  /** The derived facts of one class, in the order that they were derived. */
  public <T> List<T> all(Class<T> type) {
    return derived.keySet().stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** A test for facts of this class that the rules derived, as opposed to being given. */
  public Predicate<Object> isDerived(Class<?> type) {
    return fact -> type.isInstance(fact) && derived.containsKey(fact);
  }

  public Derivation why(Object fact) {
    return requireNonNull(derived.get(fact), "not a derived fact");
  }
}
