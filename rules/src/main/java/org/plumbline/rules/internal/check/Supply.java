package org.plumbline.rules.internal.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.BaseDescr;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.book.CellRules;
import org.plumbline.rules.internal.drl.Code;
import org.plumbline.rules.internal.drl.Condition;
import org.plumbline.rules.internal.drl.Contents;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Scope;
import org.plumbline.rules.internal.facts.Question;

/** Works out which facts each question can have: those that it is given, and what rules derive. */
final class Supply {
  private final Book book;
  private final Map<String, Scope> scopes = new HashMap<>();
  private final Map<String, Optional<Class<?>>> types = new HashMap<>();
  private final Map<String, List<Drl.Block>> makers = new HashMap<>();
  private final Map<String, List<Question>> questions = new HashMap<>();

  /** Each declared fact, and the one that it extends or nothing. */
  private final Map<String, String> declared = new HashMap<>();

  private final Set<String> madeInFunctions = new HashSet<>();
  private final Set<String> derivable = new HashSet<>();

  Supply(Book book) {
    this.book = book;
    for (Drl file : book.files()) {
      scopes.put(file.file().name(), new Scope(file, book.files()));
      for (Contents.Definition each : file.definitions) {
        if (each.isFunction()) {
          madeInFunctions.addAll(file.code.words(each.body()));
        } else if (each.isFact()) {
          String[] words = file.code.bare(each.body()).strip().split("\\s+", 3);
          declared.put(
              each.name(), words.length > 1 && words[0].equals("extends") ? simple(words[1]) : "");
        }
      }
    }
    for (Drl.Block rule : book.rules().values()) {
      for (String made : CellRules.made(rule)) {
        Set<String> kinds = new HashSet<>();
        for (String kind = made;
            !kind.isEmpty() && kinds.add(kind);
            kind = declared.getOrDefault(kind, "")) {
          makers.computeIfAbsent(kind, key -> new ArrayList<>()).add(rule);
        }
      }
    }
  }

  /** The questions in which the rule can fire. */
  List<Question> questionsOf(Drl.Block rule) {
    return questions.computeIfAbsent(
        rule.name(),
        name ->
            Stream.of(Question.values())
                .filter(question -> canFire(question, rule, new HashSet<>()))
                .toList());
  }

  /** Its patterns on facts, with those of the rules that it extends and the queries it calls. */
  List<Condition> conditionsOf(Drl.Block rule) {
    List<Condition> found = new ArrayList<>();
    Set<String> called = new HashSet<>();
    book.lineage(rule).forEach(each -> addPatterns(Condition.of(each), called, found));
    return found;
  }

  boolean has(Question question, Condition condition) {
    return has(question, condition.code(), condition.fact(), new HashSet<>());
  }

  boolean isListed(Question question, Condition condition) {
    return plumblineFact(condition)
        .filter(type -> question.facts().anyMatch(type::equals))
        .isPresent();
  }

  boolean isNeverInserted(Condition condition) {
    return plumblineFact(condition).isEmpty()
        && declared.containsKey(simple(condition.fact()))
        && makersOf(condition).isEmpty();
  }

  List<Drl.Block> makersOf(Condition condition) {
    return makers.getOrDefault(simple(condition.fact()), List.of());
  }

  Optional<Class<?>> plumblineFact(Condition condition) {
    return plumblineFact(condition.code(), condition.fact());
  }

  /** Those that some question has, as opposed to a part such as a point. */
  List<Class<?>> plumblineFactsMadeBy(Drl.Block rule) {
    return CellRules.madeAsWritten(rule).stream()
        .<Class<?>>flatMap(name -> plumblineFact(rule.code(), name).stream())
        .filter(
            type -> Stream.of(Question.values()).flatMap(Question::facts).anyMatch(type::equals))
        .toList();
  }

  private void addPatterns(List<Condition> conditions, Set<String> called, List<Condition> found) {
    for (Condition condition : conditions) {
      Optional<Drl> file = scope(condition.code()).fileOfQuery(condition.fact());
      if (file.isEmpty() && condition.isInMemory()) {
        found.add(condition);
      } else if (file.isPresent() && called.add(condition.fact())) {
        addPatterns(
            Condition.of(file.get().code, file.get().syntax.rule(condition.fact()).getLhs()),
            called,
            found);
      }
    }
  }

  private boolean canFire(Question question, Drl.Block rule, Set<String> tried) {
    boolean isLoaded =
        question == Question.WHOLE_CELL
            ? book.overCell.names().contains(rule.name())
            : !book.overCell.exclusive().contains(rule.name());
    return isLoaded
        && book.lineage(rule).stream()
            .allMatch(each -> canHold(question, each.code(), each.tree().getLhs(), tried));
  }

  private boolean canHold(Question question, Code code, BaseDescr conditions, Set<String> tried) {
    return Condition.canHold(
        conditions,
        pattern ->
            !Condition.isInMemory(pattern) || has(question, code, pattern.getObjectType(), tried));
  }

  private boolean has(Question question, Code code, String written, Set<String> tried) {
    Optional<Class<?>> type = plumblineFact(code, written);
    Optional<Drl> query = scope(code).fileOfQuery(written);
    String name = simple(written);
    // Any Java object may be inserted, and any declared type may be one of the site's facts.
    boolean isGiven =
        type.isPresent()
            ? question.facts().anyMatch(type.get()::equals)
            : query.isEmpty()
                && (!declared.containsKey(name)
                    || madeInFunctions.contains(name)
                    || question == Question.WHOLE_CELL);
    String key = question + " " + name;
    if (isGiven || derivable.contains(key)) {
      return true;
    }
    boolean isDerived =
        tried.add(name)
            && query
                .map(
                    file -> canHold(question, file.code, file.syntax.rule(written).getLhs(), tried))
                .orElseGet(
                    () ->
                        makers.getOrDefault(name, List.of()).stream()
                            .anyMatch(rule -> canFire(question, rule, tried)));
    if (isDerived) {
      derivable.add(key);
    }
    return isDerived;
  }

  private Optional<Class<?>> plumblineFact(Code code, String name) {
    return types.computeIfAbsent(
        code.file.name() + " " + name,
        key ->
            scope(code)
                .type(name)
                .filter(type -> type.isRecord() && type.getName().startsWith("org.plumbline.")));
  }

  private Scope scope(Code code) {
    return requireNonNull(scopes.get(code.file.name()));
  }

  private static String simple(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
