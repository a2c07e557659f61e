package org.plumbline.rules.internal.book;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.drools.base.time.TimeUtils;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.Code;
import org.plumbline.rules.internal.drl.Contents;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.facts.Question;

/**
 * The rules of a book that see the whole cell: those that conclude one of its answers, and those of
 * the site that derive facts for them.
 *
 * @param names all of them
 * @param exclusive those that no question needs as well
 */
public record CellRules(Set<String> names, Set<String> exclusive) {
  /** The kinds of record that these rules see as events. */
  public static final List<Class<? extends Fact>> HISTORY =
      List.of(Installation.class, Diagnosis.class, Command.class, HumanEvent.class);

  private static final Pattern MADE =
      Pattern.compile("\\bnew\\s++([\\w.]++)\\s*+\\(", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern CHANGE =
      Pattern.compile(
          "(?<![\\w$])(?<!(?<!drools)\\.)(insert|insertAsync|update|modify|delete|retract)\\s*+\\(");
  private static final Pattern STATEFUL_ATTRIBUTE =
      Pattern.compile(
          "(?<![\\w-])(timer|duration|calendars|activation-group|lock-on-active|date-effective|date-expires)(?![\\w-])");
  private static final Pattern TIME_SPAN =
      Pattern.compile("(?<![\\w$.])(?:\\d++(?:ms|[dhms]))++\\b");

  static CellRules in(List<Drl> files) {
    Set<String> declared =
        files.stream()
            .flatMap(file -> file.definitions.stream())
            .filter(Contents.Definition::isFact)
            .map(Contents.Definition::name)
            .collect(Collectors.toSet());
    // A site that declared an Alert of its own before there was one keeps its own.
    Set<String> answers =
        Question.WHOLE_CELL.answers.stream()
            .map(Class::getSimpleName)
            .filter(name -> !declared.contains(name))
            .collect(Collectors.toSet());
    List<Drl.Block> sites =
        files.stream()
            .filter(file -> file.file().isEdited())
            .flatMap(file -> file.rules.stream())
            .toList();
    Set<String> helpers = functionsThatMake(answers, files);
    List<Drl.Block> concluding =
        sites.stream()
            .filter(
                rule ->
                    makesAny(rule, answers)
                        || (!helpers.isEmpty()
                            && !Collections.disjoint(rule.code().words(rule.then()), helpers)))
            .toList();
    Set<Drl.Block> all = withSuppliers(concluding, sites, declared, files);
    List<Drl.Block> others =
        all.isEmpty()
            ? List.of()
            : files.stream()
                .flatMap(file -> file.rules.stream())
                .filter(rule -> !all.contains(rule))
                .toList();
    Set<Drl.Block> exclusive = new HashSet<>(all);
    exclusive.removeAll(withSuppliers(others, sites, declared, files));
    // A supplier that also answers a question goes on doing so.
    exclusive.removeIf(
        rule ->
            made(rule).stream()
                .anyMatch(type -> isAnswerToAQuestion(type) && !declared.contains(type)));
    exclusive.addAll(concluding);
    return new CellRules(namesOf(all), namesOf(exclusive));
  }

  /** What makes the history events. They are deleted with their records, and so never expire. */
  public static String eventDeclarations() {
    return HISTORY.stream()
        .map(
            type ->
                "declare %s @role( event ) @timestamp( at().toEpochMilli() ) @expires( 100000d ) end\n"
                    .formatted(type.getName()))
        .collect(Collectors.joining("", "package org.plumbline.history;\n", ""));
  }

  /** What would make the rule's conclusions depend on when the controller started. */
  public static List<Mistake> mistakesIn(Drl.Block rule) {
    Code code = rule.code();
    List<Mistake> found = new ArrayList<>();
    code.matcher(CHANGE, rule.then())
        .results()
        .map(
            call ->
                code.mistakeAt(
                    call.start(),
                    "a rule over the whole cell cannot "
                        + call.group(1)
                        + " a fact. Use insertLogical, whose fact lasts while the rule holds."))
        .forEach(found::add);
    code.matcher(STATEFUL_ATTRIBUTE, new Code.Span(rule.all().from(), rule.when().from()))
        .results()
        .map(
            word ->
                code.mistakeAt(
                    word.start(),
                    "'"
                        + word.group()
                        + "' is not supported in a rule over the whole cell, since a restart would change what it does. Use a window, a temporal operator or the Clock."))
        .forEach(found::add);
    made(rule).stream()
        .filter(
            type ->
                isAnswerToAQuestion(type)
                    && makesAny(rule, simpleNames(Question.WHOLE_CELL.answers.stream())))
        .map(
            type ->
                code.mistakeOnLine(
                    rule.line(),
                    "a rule over the whole cell cannot conclude "
                        + type
                        + " as well. Put that in a rule of its own."))
        .forEach(found::add);
    return found;
  }

  /** How far back the rule can see. Its spans may follow each other, so this is their sum. */
  public static Duration lookBack(Drl.Block rule) {
    return Duration.ofMillis(
        rule.code()
            .matcher(TIME_SPAN, rule.when())
            .results()
            .mapToLong(span -> TimeUtils.parseTimeString(span.group()))
            .sum());
  }

  private static Set<Drl.Block> withSuppliers(
      List<Drl.Block> users, List<Drl.Block> candidates, Set<String> declared, List<Drl> files) {
    Set<Drl.Block> found = new HashSet<>(users);
    Set<String> wanted = new HashSet<>();
    for (List<Drl.Block> added = users; !added.isEmpty(); ) {
      added.forEach(rule -> wanted.addAll(rule.code().words(rule.when())));
      addWordsOfQueries(wanted, files);
      wanted.retainAll(declared);
      Set<String> parents = added.stream().map(Drl.Block::parent).collect(Collectors.toSet());
      added =
          candidates.stream()
              .filter(
                  rule ->
                      (makesAny(rule, wanted) || parents.contains(rule.name())) && found.add(rule))
              .toList();
    }
    return found;
  }

  private static Set<String> functionsThatMake(Set<String> types, List<Drl> files) {
    return files.stream()
        .filter(file -> file.file().isEdited())
        .flatMap(
            file ->
                file.definitions.stream()
                    .filter(
                        each ->
                            each.isFunction()
                                && file.code
                                    .matcher(MADE, each.body())
                                    .results()
                                    .anyMatch(made -> types.contains(made.group(1)))))
        .map(Contents.Definition::name)
        .collect(Collectors.toSet());
  }

  private static void addWordsOfQueries(Set<String> words, List<Drl> files) {
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Drl file : files) {
        for (Contents.Definition each : file.definitions) {
          if (each.kind() == Contents.Kind.QUERY && words.contains(each.name())) {
            grew |= words.addAll(file.code.words(each.body()));
          }
        }
      }
    }
  }

  private static boolean isAnswerToAQuestion(String type) {
    return simpleNames(
            Stream.of(Question.values())
                .filter(each -> each != Question.WHOLE_CELL)
                .flatMap(each -> each.answers.stream()))
        .contains(type);
  }

  private static Set<String> simpleNames(Stream<Class<?>> types) {
    return types.map(Class::getSimpleName).collect(Collectors.toSet());
  }

  public static boolean makesAny(Drl.Block rule, Set<String> types) {
    return !types.isEmpty() && !Collections.disjoint(made(rule), types);
  }

  public static List<String> made(Drl.Block rule) {
    return madeAsWritten(rule).stream()
        .map(type -> type.substring(type.lastIndexOf('.') + 1))
        .toList();
  }

  public static List<String> madeAsWritten(Drl.Block rule) {
    return rule.code().matcher(MADE, rule.then()).results().map(type -> type.group(1)).toList();
  }

  private static Set<String> namesOf(Set<Drl.Block> rules) {
    return rules.stream().map(Drl.Block::name).collect(Collectors.toSet());
  }
}
