package org.plumbline.rules.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Reasoning;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.facts.FactText;
import org.plumbline.rules.internal.facts.FactType;

/** What a session has derived, and from what. {@link Conclusions} is its front. */
public final class Derivations {

  private static final int MOST_LINKS = 40;

  /** A given fact with more fields than this shows only those that its rule looked at. */
  private static final int FEW_FIELDS = 4;

  private final Map<Object, Conclusions.Derivation> derived;
  private final Set<String> fired;
  private final Book book;

  Derivations(Map<Object, Conclusions.Derivation> derived, Set<String> fired, Book book) {
    this.derived = derived;
    this.fired = fired;
    this.book = book;
  }

  public <T> List<T> all(Class<T> type) {
    return derived.keySet().stream().filter(type::isInstance).map(type::cast).toList();
  }

  public Predicate<Object> isDerived(Class<?> type) {
    return fact -> type.isInstance(fact) && derived.containsKey(fact);
  }

  public Conclusions.Derivation why(Object fact) {
    return requireNonNull(derived.get(fact), "not a derived fact");
  }

  public Reasoning chain(Object fact) {
    return chain(fact, text -> text);
  }

  public Reasoning chain(Object fact, UnaryOperator<String> rename) {
    List<Reasoning.Link> links = new ArrayList<>();
    follow(fact, 0, Set.of(), new FactText(rename), new HashSet<>(), links);
    return new Reasoning(links);
  }

  /** The names of the rules that fired. */
  public Set<String> fired() {
    return fired;
  }

  private void follow(
      Object fact,
      int depth,
      Set<String> asked,
      FactText text,
      Set<Object> told,
      List<Reasoning.Link> links) {
    Conclusions.Derivation derivation = derived.get(fact);
    Drl.Block rule = derivation == null ? null : book.rules().get(derivation.rule());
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
          follow(premise, depth + 1, book.wordsOf(rule), text, told, links);
        }
      }
    }
  }
}
