package org.plumbline.rules.internal.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.drl.Condition;
import org.plumbline.rules.internal.drl.Contents;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.facts.Catalogue;
import org.plumbline.rules.internal.facts.FactType;

/** Works out which rule is behind a failed run, and says so. */
record RuleFailures(Book book) {
  private static final Pattern IN_RULE = Pattern.compile("Rule \"(.*?)\" in ");

  RunFailure threw(Tracer tracer, Throwable error, boolean inThen) {
    Throwable root = error;
    Optional<String> named = Optional.empty();
    for (Throwable each = error; each != null; each = each.getCause()) {
      root = each;
      Matcher match = IN_RULE.matcher(String.valueOf(each.getMessage()));
      named = named.or(() -> match.find() ? Optional.of(match.group(1)) : Optional.empty());
    }
    String what =
        root instanceof NullPointerException
            ? "it used a field that is null. Test for null first"
            : root.getClass().getSimpleName()
                + (root.getMessage() == null
                    ? ""
                    : ": " + root.getMessage().replaceAll("\\s+", " "));
    StackTraceElement[] stack = root.getStackTrace();
    Optional<Drl.Block> inWhen =
        named.map(book.rules()::get).or(() -> inThen ? Optional.empty() : caller(stack));
    if (root instanceof OutOfMemoryError || root instanceof StackOverflowError) {
      return failure(
          inWhen.or(() -> suspect(tracer, stack)),
          RunFailure.Kind.EXHAUSTED,
          root instanceof OutOfMemoryError
              ? "ran out of memory. Look for a loop that keeps adding to a list or a text."
              : "failed with a StackOverflowError. Look for a function that keeps calling itself.",
          error);
    }
    if (inThen || (inWhen.isEmpty() && isInThen(stack))) {
      return failure(
          tracer.lastRule().map(book.rules()::get),
          RunFailure.Kind.THREW,
          "failed in its 'then' part: " + what + ".",
          error);
    }
    // The rule that fired last has nothing to do with a condition that fails after it.
    return failure(
        inWhen,
        RunFailure.Kind.THREW,
        (inWhen.isEmpty() ? "failed in a condition: " : "failed: ") + what + ".",
        error);
  }

  /** A built-in rule may fire as often, on each fact that the site's rule makes. */
  RunFailure refired(Tracer tracer) {
    int most = Collections.max(tracer.firings().values());
    Optional<Drl.Block> rule =
        tracer.firings().entrySet().stream()
            .filter(each -> each.getValue() > most / 10)
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .flatMap(each -> Stream.ofNullable(book.rules().get(each.getKey())))
            .min(
                Comparator.comparing((Drl.Block each) -> !each.code().file.isEdited())
                    .thenComparing(each -> !feedsItself(each)));
    return failure(
        rule,
        RunFailure.Kind.REFIRED,
        "keeps firing, since what it does makes it match again. Add a condition that its own result makes false.",
        null);
  }

  /** A conclusion of a site's rule that lacks a value would fail later, far from the rule. */
  Optional<RunFailure> leftEmpty(Derivations conclusions) {
    for (Record fact : conclusions.all(Record.class)) {
      for (FactType.Slot slot : new FactType(fact.getClass()).slots()) {
        if (!slot.isNullable() && !slot.type().isPrimitive() && slot.of(fact) == null) {
          Optional<Drl.Block> rule =
              Optional.ofNullable(book.rules().get(conclusions.why(fact).rule()))
                  .filter(each -> each.code().file.isEdited());
          if (rule.isPresent()) {
            return Optional.of(
                failure(
                    rule,
                    RunFailure.Kind.THREW,
                    "concluded a "
                        + Catalogue.nameOf(fact.getClass())
                        + " whose "
                        + slot.name()
                        + " is null. Give it a value.",
                    null));
          }
        }
      }
    }
    return Optional.empty();
  }

  RunFailure hung(Tracer tracer, StackTraceElement[] stack) {
    return failure(
        suspect(tracer, stack),
        RunFailure.Kind.HUNG,
        "does not finish. Take out the loop or the wait, and save the file.",
        null);
  }

  private static boolean feedsItself(Drl.Block rule) {
    Set<String> does = rule.code().words(rule.then());
    return does.contains("update")
        || does.contains("modify")
        || Condition.of(rule).stream()
            .anyMatch(condition -> !condition.isNegated() && does.contains(condition.fact()));
  }

  /** The rule in its 'then' part; or else one whose conditions call what is on the stack. */
  private Optional<Drl.Block> suspect(Tracer tracer, StackTraceElement[] stack) {
    return caller(stack).or(() -> tracer.lastRule().map(book.rules()::get));
  }

  private static boolean isInThen(StackTraceElement[] stack) {
    return Arrays.stream(stack).anyMatch(call -> call.getMethodName().equals("defaultConsequence"));
  }

  private Optional<Drl.Block> caller(StackTraceElement[] stack) {
    Set<String> running =
        Arrays.stream(stack).map(StackTraceElement::getMethodName).collect(Collectors.toSet());
    boolean isInThen = isInThen(stack);
    Set<String> calls =
        Stream.concat(
                Stream.of("matches"),
                book.files().stream()
                    .flatMap(file -> file.definitions.stream())
                    .map(Contents.Definition::name))
            .filter(running::contains)
            .collect(Collectors.toSet());
    return book.rules().values().stream()
        .filter(rule -> !isInThen && !Collections.disjoint(rule.code().words(rule.when()), calls))
        .min(Comparator.comparing(rule -> !rule.code().file.isEdited()));
  }

  private static RunFailure failure(
      Optional<Drl.Block> rule, RunFailure.Kind kind, String what, @Nullable Throwable cause) {
    String name = rule.map(each -> "the rule \"" + each.name() + "\"").orElse("a rule");
    String place = rule.map(each -> " (" + each.code().file.place(each.line()) + ")").orElse("");
    return new RunFailure(
        name + place + " " + what,
        kind,
        rule.map(each -> each.code().mistakeOnLine(each.line(), name + " " + what)).orElse(null),
        cause);
  }
}
