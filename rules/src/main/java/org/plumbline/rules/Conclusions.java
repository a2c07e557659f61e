package org.plumbline.rules;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.plumbline.rules.internal.run.Derivations;

/** The facts that the rules derived in one run, each with the rule and the facts behind it. */
public final class Conclusions {
  /** How a fact came about. */
  public record Derivation(String rule, List<Object> premises) {}

  private final Derivations derived;

  Conclusions(Derivations derived) {
    this.derived = derived;
  }

  /** The derived facts of one class, in the order that they were derived. */
  public <T> List<T> all(Class<T> type) {
    return derived.all(type);
  }

  /** A test for facts of this class that the rules derived, as opposed to being given. */
  public Predicate<Object> isDerived(Class<?> type) {
    return derived.isDerived(type);
  }

  public Derivation why(Object fact) {
    return derived.why(fact);
  }

  /** All that led to a derived fact, back to the facts that were given. */
  public Reasoning chain(Object fact) {
    return derived.chain(fact);
  }

  /** The same, with the ids in it replaced. */
  public Reasoning chain(Object fact, UnaryOperator<String> rename) {
    return derived.chain(fact, rename);
  }
}
