package org.plumbline.rules.internal.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.drl.Condition;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.facts.Catalogue;
import org.plumbline.rules.internal.facts.Question;

/** Finds the rules that cannot see what they match, or whose conclusion nobody reads. */
public final class Sight {
  private final Book book;
  private final Supply supply;

  public Sight(Book book) {
    this.book = book;
    supply = new Supply(book);
  }

  /** Another question's answer, which would be worked out again here and come out wrong. */
  public Stream<Mistake> mistakesIn(Drl.Block rule) {
    List<Question> asked = readers(rule);
    return supply.conditionsOf(rule).stream()
        .filter(condition -> supply.plumblineFact(condition).isPresent())
        // A rule that only looks for the lack of it may be meant for that other question.
        .filter(
            condition ->
                !condition.isNegated()
                    || supply.questionsOf(rule).stream()
                        .noneMatch(question -> supply.isListed(question, condition)))
        .flatMap(condition -> misled(condition, asked).map(condition::mistake).stream());
  }

  List<Mistake> warningsAbout(Drl.Block rule) {
    List<Condition> conditions = supply.conditionsOf(rule);
    if (supply.questionsOf(rule).isEmpty()) {
      return List.of(rule.mistake("this rule never fires, because " + whyNever(rule, conditions)));
    }
    List<Question> asked = readers(rule);
    if (asked.isEmpty()) {
      return List.of(rule.mistake(unread(rule, conditions)));
    }
    // What a rule derives for other rules may be meant for just one of the questions.
    boolean answers = !supply.plumblineFactsMadeBy(rule).isEmpty();
    List<Mistake> found = new ArrayList<>();
    for (Condition condition : conditions) {
      List<Question> seeing =
          asked.stream().filter(question -> supply.has(question, condition)).toList();
      List<String> limits =
          seeing.stream()
              .flatMap(question -> limit(question, condition, conditions).stream())
              .toList();
      if (seeing.isEmpty()) {
        found.add(
            condition.mistake(
                "this rule is never given a "
                    + condition.fact()
                    + ", so this condition finds none. See 'plumbline rules facts'."));
      } else if (limits.size() == seeing.size() || (answers && !limits.isEmpty())) {
        found.add(
            condition.mistake(
                "this rule is given only "
                    + limits.get(0)
                    + ". To see them all, write a rule over the whole cell, which concludes an OnHold, an After, a Standby or the like."));
      } else {
        misled(condition, seeing).map(condition::mistake).ifPresent(found::add);
      }
    }
    return found;
  }

  /** The questions in which the rule can fire, and that read all of Plumbline's facts it makes. */
  private List<Question> readers(Drl.Block rule) {
    List<Class<?>> made = supply.plumblineFactsMadeBy(rule);
    List<Question> asked = supply.questionsOf(rule);
    boolean isAllRead =
        made.stream()
            .allMatch(type -> asked.stream().anyMatch(question -> question.answers.contains(type)));
    return asked.stream()
        .filter(
            question ->
                isAllRead && (made.isEmpty() || made.stream().anyMatch(question.answers::contains)))
        .toList();
  }

  private String whyNever(Drl.Block rule, List<Condition> conditions) {
    List<Condition> needed =
        conditions.stream()
            .filter(each -> each.use().compareTo(Condition.Use.ALTERNATIVE) <= 0)
            .toList();
    if (book.overCell.exclusive().contains(rule.name())) {
      return "a rule over the whole cell is given no "
          + facts(needed.stream().filter(each -> !supply.has(Question.WHOLE_CELL, each)).toList())
          + ". It is given "
          + names(Question.WHOLE_CELL.given.stream())
          + " and the site's own facts.";
    }
    List<Condition> unmade = needed.stream().filter(supply::isNeverInserted).toList();
    return unmade.isEmpty()
        ? "no question has "
            + facts(needed)
            + (needed.size() > 1 ? " together" : "")
            + ". See 'plumbline rules facts'."
        : "no rule inserts a "
            + facts(unmade)
            + ". Only rules over the whole cell are given the site's own facts.";
  }

  private String unread(Drl.Block rule, List<Condition> conditions) {
    List<Class<?>> read =
        supply.questionsOf(rule).stream().flatMap(question -> question.answers.stream()).toList();
    return "Plumbline does not read "
        + names(supply.plumblineFactsMadeBy(rule).stream().filter(type -> !read.contains(type)))
        + " from a rule that matches "
        + facts(conditions)
        + ". It reads "
        + names(read.stream())
        + ".";
  }

  private Optional<String> limit(
      Question question, Condition condition, List<Condition> conditions) {
    return supply
        .plumblineFact(condition)
        .flatMap(type -> PartialFacts.limit(question, type, condition, conditions));
  }

  private Optional<String> misled(Condition condition, List<Question> asked) {
    List<String> culprits =
        asked.stream()
            .flatMap(question -> culprit(question, condition, new HashSet<>()).stream())
            .toList();
    return culprits.isEmpty() || culprits.size() < asked.size()
        ? Optional.empty()
        : Optional.of(
            condition.fact()
                + " belongs to another question. Here it would be worked out again from too few facts, and be wrong: "
                + culprits.get(0)
                + ". Match only what comes together in 'plumbline rules facts'.");
  }

  /** A rule that leads to such a fact in this question because it misses what it looks for. */
  private Optional<String> culprit(Question question, Condition matched, Set<String> seen) {
    if (question == Question.WHOLE_CELL
        || supply.isListed(question, matched)
        || !seen.add(matched.fact())) {
      return Optional.empty();
    }
    for (Drl.Block maker : supply.makersOf(matched)) {
      if (supply.questionsOf(maker).contains(question)) {
        List<Condition> conditions = supply.conditionsOf(maker);
        for (Condition each : conditions) {
          if (each.use().compareTo(Condition.Use.GATHERED) >= 0
              && (!supply.has(question, each) || limit(question, each, conditions).isPresent())) {
            return Optional.of(
                "the rule at "
                    + maker.code().file.place(maker.line())
                    + " would not see every "
                    + each.fact());
          }
          Optional<String> deeper = culprit(question, each, seen);
          if (deeper.isPresent()) {
            return deeper;
          }
        }
      }
    }
    return Optional.empty();
  }

  private static String facts(List<Condition> conditions) {
    return conditions.stream().map(Condition::fact).distinct().collect(Collectors.joining(", "));
  }

  private static String names(Stream<Class<?>> types) {
    return types.distinct().map(Catalogue::nameOf).collect(Collectors.joining(", "));
  }
}
