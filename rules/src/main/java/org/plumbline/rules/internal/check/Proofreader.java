package org.plumbline.rules.internal.check;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumbline.input.Spelling;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.Code;
import org.plumbline.rules.internal.drl.Code.Span;
import org.plumbline.rules.internal.drl.Condition;
import org.plumbline.rules.internal.drl.Contents;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Scope;
import org.plumbline.rules.internal.drl.Slips;
import org.plumbline.rules.internal.facts.Catalogue;

/**
 * Holds the names and values in a file against the facts. Drools reports these mistakes in its own
 * terms and with no line, or accepts them, as it does a number compared with text.
 */
public final class Proofreader {
  private static final Pattern NAME =
      inAnyScript("(?<![\\w$.#@])([\\p{L}_]\\w*+(?:\\.\\w++)*+)(\\s*+[(:])?");
  private static final Pattern VARIABLE = inAnyScript("(?<![\\w$])(\\$\\w++)(\\s*+(?::|=(?!=)))?");
  private static final Pattern BINDING =
      inAnyScript("([\\w$]++)\\s*+:=?\\s*+([\\w.]++)(\\s*+\\()?");
  private static final Pattern CONSTANT =
      inAnyScript("(?<![\\w$.])([A-Z]\\w*+(?:\\.[A-Z][a-z]\\w*(?=\\.))*)\\.(\\w++)(?!\\s*+[(.])");
  private static final Pattern CALL = inAnyScript("(?<![\\w$.])([a-z]\\w*+)\\s*+\\(");
  private static final Pattern RETURNED_COMMA = Pattern.compile("\\breturn\\s++-?\\d++,\\d");
  private static final Pattern NEW = inAnyScript("\\bnew\\s++(\\p{L}[\\w.]*+)\\s*+\\(");
  private static final Set<String> KEYWORDS =
      Set.of(
          "this",
          "null",
          "true",
          "false",
          "in",
          "not",
          "memberOf",
          "contains",
          "excludes",
          "matches",
          "soundslike",
          "instanceof",
          "str",
          "startsWith",
          "endsWith",
          "length",
          "new",
          "eval",
          "int",
          "long",
          "double",
          "class");

  private final Drl file;
  private final Code code;
  private final Scope scope;

  /** What is wrong even if Drools takes it. */
  public final List<Mistake> certain = new ArrayList<>();

  /** What explains it if Drools refuses the file, and is otherwise no mistake. */
  public final List<Mistake> likely = new ArrayList<>();

  private Proofreader(Drl file, List<Drl> files) {
    this.file = file;
    this.code = file.code;
    this.scope = new Scope(file, files);
  }

  public static Proofreader read(Drl file, List<Drl> files) {
    Proofreader reader = new Proofreader(file, files);
    file.imports.forEach(reader::checkImport);
    file.definitions.forEach(reader::checkFunctionName);
    file.code
        .matcher(RETURNED_COMMA, file.code.whole())
        .results()
        .forEach(number -> reader.note(number.start(), "write this number with a decimal point."));
    file.rules.forEach(reader::checkRule);
    HarmfulCalls.endingTheProcess(file).forEach(reader.certain::add);
    return reader;
  }

  private void checkImport(String path, int offset) {
    String name = path.substring(path.lastIndexOf('.') + 1);
    if (path.startsWith("org.plumbline.ontology.")
        && Character.isUpperCase(name.charAt(0))
        && !name.matches("[A-Z_]+")
        && Scope.load(path).isEmpty()) {
      certain.add(
          code.mistakeAt(
              offset, "there is no " + path + ". Remove this line, since facts need no import."));
    }
  }

  private void checkFunctionName(Contents.Definition definition) {
    String clash = Scope.classOfFunction(definition.name());
    if (definition.isFunction()
        && file.words.contains(clash)
        && scope.factNames().contains(clash)) {
      note(
          definition.offset(),
          "a function cannot be named after the fact " + clash + ". Give it another name.");
    }
  }

  private void checkRule(Drl.Block rule) {
    List<Condition> conditions = Condition.of(rule);
    Map<String, Class<?>> variables = new HashMap<>();
    code.matcher(BINDING, rule.when())
        .results()
        .forEach(binding -> variables.put(binding.group(1), Object.class));
    for (Condition condition : conditions) {
      int before = likely.size();
      likely.addAll(Slips.in(code, condition.inside()));
      if (scope.fileOfQuery(condition.fact()).isPresent()) {
        code.words(condition.inside()).forEach(word -> variables.put(word, Object.class));
      } else if (!scope.knows(condition.fact())) {
        note(condition.offset(), noSuchFact(condition.fact()));
      } else if (likely.size() == before) {
        scope
            .fieldsOf(condition.fact())
            .ifPresent(fields -> checkCondition(condition, fields, variables));
      }
    }
    checkConstants(rule.all());
    code.matcher(CALL, rule.all())
        .results()
        .forEach(
            call ->
                scope
                    .foreignPackageOf(call.group(1))
                    .ifPresent(
                        owner ->
                            note(
                                call.start(),
                                call.group(1)
                                    + "() belongs to other rules. Start this file with 'package "
                                    + owner
                                    + "', or write a function of your own.")));
    if (rule.parent().isEmpty()) {
      checkVariables(rule, variables.keySet());
    }
    code.matcher(NEW, rule.then())
        .results()
        .filter(made -> !scope.knows(made.group(1)))
        .forEach(made -> note(made.start(), noSuchFact(made.group(1))));
  }

  private void checkCondition(
      Condition condition, Map<String, Class<?>> fields, Map<String, Class<?>> variables) {
    Matcher name = code.matcher(NAME, condition.inside());
    while (name.find()) {
      String first = name.group(1).split("\\.", 2)[0];
      String follows = Objects.requireNonNullElse(name.group(2), "").strip();
      boolean isOther =
          KEYWORDS.contains(first)
              || Condition.TEMPORAL.contains(first)
              || variables.containsKey(first)
              || scope.knows(first)
              || isImportedOrGlobal(first)
              || first.matches("java|org");
      if (fields.containsKey(first)) {
        typeOfPath(fields, name.group(1), name.start());
      } else if (follows.equals("(") && first.equals(name.group(1))) {
        checkCall(condition, first, isOther, name.start());
      } else if (!isOther && !hasMethod(condition.fact(), first)) {
        note(name.start(), unknownName(condition, fields, first, name.start()));
      }
    }
    condition
        .bindings()
        .forEach(
            (variable, field) -> variables.put(variable, fields.getOrDefault(field, Object.class)));
    for (Condition.Comparison comparison : condition.comparisons()) {
      if (comparison.isOfValues() && comparison.field().matches("[\\p{L}\\w.]+")) {
        typeOfPath(fields, comparison.field(), comparison.offset())
            .flatMap(type -> TypeMismatch.in(comparison, type, variables, scope))
            .ifPresent(what -> certain.add(code.mistakeAt(comparison.offset(), what)));
      }
    }
  }

  private void checkCall(Condition condition, String name, boolean isOther, int offset) {
    List<String> functions = scope.defined(true);
    if (!isOther && !functions.contains(name) && !hasMethod(condition.fact(), name)) {
      note(
          offset,
          "there is no function "
              + name
              + "(). "
              + Spelling.suggest(name, functions)
              + " A new one goes at the top of the file.");
    }
  }

  private String unknownName(
      Condition condition, Map<String, Class<?>> fields, String name, int offset) {
    Optional<Class<?>> compared =
        condition.comparisons().stream()
            .filter(
                comparison ->
                    comparison.value().split("\\.", 2)[0].equals(name)
                        && comparison.offset() <= offset)
            .<Class<?>>flatMap(comparison -> Stream.ofNullable(fields.get(comparison.field())))
            .findFirst();
    if (compared.filter(Class::isEnum).isPresent()) {
      return "'"
          + name
          + "' is not known here. "
          + TypeMismatch.nearestChoice(name, compared.get());
    } else if (compared.filter(String.class::equals).isPresent()) {
      return condition.fact()
          + " has no field '"
          + name
          + "'. If it is text, put it in quotes: \""
          + name
          + "\".";
    } else if (scope.defined(true).contains(name)) {
      return name + " is a function. Write " + name + "().";
    }
    return noSuchField(condition.fact(), name, fields);
  }

  /** The type at the end of a path such as entity.fixed, as far as it leads through facts. */
  private Optional<Class<?>> typeOfPath(Map<String, Class<?>> fields, String path, int offset) {
    String[] steps = path.split("\\.", 2);
    Class<?> type = fields.get(steps[0]);
    if (type == null || steps.length == 1) {
      return Optional.ofNullable(type);
    }
    String next = steps[1].split("\\.", 2)[0];
    Optional<Map<String, Class<?>>> inner = Scope.fieldsOf(type);
    if (inner.isPresent() && !inner.get().containsKey(next) && !hasMethod(type, next)) {
      note(offset, noSuchField(Catalogue.nameOf(type), next, inner.get()));
    }
    return inner.flatMap(each -> typeOfPath(each, steps[1], offset));
  }

  private void checkConstants(Span rule) {
    code.matcher(CONSTANT, rule)
        .results()
        .forEach(
            constant ->
                scope
                    .type(constant.group(1))
                    .filter(Class::isEnum)
                    .filter(
                        type ->
                            !constant.group(2).equals("class")
                                && Arrays.stream(type.getEnumConstants())
                                    .noneMatch(each -> each.toString().equals(constant.group(2))))
                    .ifPresent(
                        type ->
                            note(
                                constant.start(),
                                "there is no "
                                    + constant.group()
                                    + ". "
                                    + TypeMismatch.nearestChoice(constant.group(2), type))));
  }

  private void checkVariables(Drl.Block rule, Set<String> bound) {
    Set<String> known = new TreeSet<>(bound);
    code.matcher(VARIABLE, rule.all())
        .results()
        .filter(use -> use.group(2) != null)
        .forEach(use -> known.add(use.group(1)));
    code.matcher(VARIABLE, rule.all())
        .results()
        .filter(use -> !known.contains(use.group(1)) && !code.bare.startsWith("->", use.end() + 1))
        .forEach(
            use ->
                note(
                    use.start(),
                    use.group(1)
                        + " is not set in this rule. "
                        + (known.isEmpty() ? "" : Spelling.suggest(use.group(1), known) + " ")
                        + "A condition sets it, as in "
                        + use.group(1)
                        + " : id."));
  }

  private boolean isImportedOrGlobal(String name) {
    return file.imports.keySet().stream()
            .anyMatch(
                path ->
                    path.endsWith("." + name)
                        || (path.endsWith(".*") && Scope.load(path.replace(".*", "")).isPresent()))
        || scope.isGlobal(name);
  }

  private boolean hasMethod(String fact, String name) {
    return scope
        .type(fact)
        .map(type -> hasMethod(type, name))
        .orElse(name.matches("(get|is)[A-Z].*"));
  }

  private static boolean hasMethod(Class<?> type, String name) {
    String getter = Scope.classOfFunction(name);
    return Arrays.stream(type.getMethods())
        .map(Method::getName)
        .anyMatch(Set.of(name, "is" + getter, "get" + getter)::contains);
  }

  private String noSuchFact(String name) {
    return "there is no fact '" + name + "'. " + Spelling.suggest(name, scope.factNames());
  }

  private static String noSuchField(String fact, String name, Map<String, Class<?>> fields) {
    String advice = Spelling.suggest(name, fields.keySet());
    return fact
        + " has no field '"
        + name
        + "'. "
        + (advice.endsWith("?") ? advice + " " : "")
        + "It has "
        + String.join(", ", fields.keySet())
        + ".";
  }

  private static Pattern inAnyScript(String pattern) {
    return Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS);
  }

  private void note(int offset, String what) {
    likely.add(code.mistakeAt(offset, what));
  }
}
