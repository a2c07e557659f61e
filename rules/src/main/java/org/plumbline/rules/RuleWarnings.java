package org.plumbline.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.input.Spelling;
import org.plumbline.rules.Code.Span;

/** Finds a site's rules that compile, and yet cannot do what they were written for. */
final class RuleWarnings {
  private static final Pattern INSERTED = Pattern.compile("\\bnew\\s++([A-Z][\\w.]*+)\\s*+\\(");
  private static final Pattern TEXT = Pattern.compile("\" *\"");

  /** Fields whose values all come from rules, and the conclusion that gives each. */
  private static final Map<String, String> CLOSED = Map.of("role", "RoleClaim", "cause", "Finding");

  private final RuleBook book;
  private final Scope scope;

  private RuleWarnings(RuleBook book, Drl file) {
    this.book = book;
    this.scope = new Scope(file, book.files());
  }

  static List<Mistake> about(RuleBook book) {
    List<Mistake> found = new ArrayList<>();
    for (Drl file : book.edited()) {
      RuleWarnings warnings = new RuleWarnings(book, file);
      for (Drl.Block rule : file.rules) {
        warnings
            .wrongQuestion(rule)
            .ifPresent(what -> found.add(rule.code().mistakeOnLine(rule.line(), what)));
        found.addAll(warnings.unknownWords(rule));
      }
    }
    return found.stream().map(Mistake::asWarning).toList();
  }

  private Optional<String> wrongQuestion(Drl.Block rule) {
    List<Class<?>> matched =
        plumblineFacts(
            Condition.of(rule).stream().filter(Condition::isRequired).map(Condition::fact));
    List<Question> asked =
        Arrays.stream(Question.values())
            .filter(question -> question.facts().toList().containsAll(matched))
            .toList();
    if (asked.isEmpty()) {
      return Optional.of(
          "this rule never fires, because no question has "
              + names(matched)
              + (matched.size() > 1 ? " together" : "")
              + ". See 'plumbline rules facts'.");
    }
    return plumblineFacts(
            rule.code().matcher(INSERTED, rule.then()).results().map(made -> made.group(1)))
        .stream()
        .filter(
            type ->
                Arrays.stream(Question.values())
                    .anyMatch(question -> question.facts().anyMatch(type::equals)))
        .filter(type -> asked.stream().noneMatch(question -> question.answers.contains(type)))
        .findFirst()
        .map(
            type ->
                "Plumbline does not read "
                    + Catalogue.nameOf(type)
                    + " from a rule that matches "
                    + names(matched)
                    + ". It reads "
                    + names(
                        asked.stream()
                            .flatMap(question -> question.answers.stream())
                            .distinct()
                            .toList())
                    + ".");
  }

  private List<Mistake> unknownWords(Drl.Block rule) {
    List<Mistake> found = new ArrayList<>();
    for (Condition condition : Condition.of(rule)) {
      for (Condition.Comparison comparison : condition.comparisons()) {
        String source = CLOSED.get(comparison.field());
        if (source != null && comparison.hasText() && scope.type(condition.fact()).isPresent()) {
          Set<String> known = wordsGivenTo(source);
          if (!known.contains(comparison.text())) {
            found.add(
                rule.code()
                    .mistakeAt(
                        comparison.offset(),
                        "no rule gives the "
                            + comparison.field()
                            + " "
                            + comparison.value()
                            + ". "
                            + Spelling.suggest(comparison.text(), known)));
          }
        }
      }
    }
    return found;
  }

  /** The texts in every rule that concludes this fact. */
  private Set<String> wordsGivenTo(String fact) {
    return book.rules().values().stream()
        .filter(rule -> rule.code().words(rule.then()).contains(fact))
        .flatMap(
            rule ->
                rule.code()
                    .matcher(TEXT, rule.then())
                    .results()
                    .map(text -> rule.code().text(new Span(text.start() + 1, text.end() - 1))))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private List<Class<?>> plumblineFacts(Stream<String> names) {
    return names
        .<Class<?>>flatMap(name -> scope.type(name).stream())
        .filter(type -> type.isRecord() && type.getName().startsWith("org.plumbline."))
        .distinct()
        .toList();
  }

  private static String names(List<Class<?>> types) {
    return types.stream().map(Catalogue::nameOf).collect(Collectors.joining(", "));
  }
}
