package org.plumbline.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The facts that the rules derived in one run, each with the rule and the facts behind it. */
public final class Conclusions {
  /** How a fact came about. */
  public record Derivation(String rule, List<Object> premises) {}

  private static final int MOST_LINKS = 40;

  /** A given fact with more fields than this shows only those that its rule looked at. */
  private static final int FEW_FIELDS = 4;

  private final Map<Object, Derivation> derived;
  private final Set<String> fired;
  private final Engine engine;

  Conclusions(Map<Object, Derivation> derived, Set<String> fired, Engine engine) {
    this.derived = derived;
    this.fired = fired;
    this.engine = engine;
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

  /** All that led to a derived fact, back to the facts that were given. */
  public Reasoning chain(Object fact) {
    return chain(fact, text -> text);
  }

  /** The same, with the ids in it replaced. */
  public Reasoning chain(Object fact, UnaryOperator<String> rename) {
    List<Reasoning.Link> links = new ArrayList<>();
    follow(fact, 0, Set.of(), new FactText(rename), new HashSet<>(), links);
    return new Reasoning(links);
  }

  /** The names of the rules that fired. */
  Set<String> fired() {
    return fired;
  }

  private void follow(
      Object fact,
      int depth,
      Set<String> asked,
      FactText text,
      Set<Object> told,
      List<Reasoning.Link> links) {
    Derivation derivation = derived.get(fact);
    Drl.Block rule = derivation == null ? null : engine.book.rules().get(derivation.rule());
    if (derivation == null || rule == null) {
      boolean isSmall = new FactType(fact.getClass()).slots().size() <= FEW_FIELDS;
      links.add(
          new Reasoning.Link(
              depth,
              text.of(fact, field -> isSmall || field.equals("id") || asked.contains(field)),
              "",
              "",
              0));
      return;
    }
    links.add(
        new Reasoning.Link(
            depth,
            text.of(fact, field -> true),
            rule.name(),
            rule.code().file.shortPath(),
            rule.shownLine()));
    if (told.add(fact)) {
      for (Object premise : derivation.premises()) {
        if (links.size() < MOST_LINKS
            && premise != null
            && FactType.describes(premise.getClass())) {
          follow(premise, depth + 1, engine.wordsOf(rule), text, told, links);
        }
      }
    }
  }
}
