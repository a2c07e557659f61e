package org.plumbline.rules.internal.drl;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kie.internal.builder.KnowledgeBuilderError;
import org.plumbline.input.Spelling;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.Code.Span;
import org.plumbline.rules.internal.facts.ValueKind;

/**
 * Finds the line that a Drools error is about, and words the common ones for someone who has no
 * Java.
 */
public final class CompilerMessages {
  private static final Pattern CONSTRUCTOR =
      Pattern.compile("The constructor ([\\w.]+)\\((.*)\\) is undefined");
  private static final Pattern METHOD =
      Pattern.compile("The method (\\w+)\\(.*\\) is undefined for the type (\\S+)");
  private static final Pattern FIELD =
      Pattern.compile("The field ([\\w.]+)\\.(\\w+) is not visible");
  private static final Pattern UNRESOLVED = Pattern.compile("([\\w$.]+) cannot be resolved.*");
  private static final Pattern EXPRESSION =
      Pattern.compile("(?s)Unable to Analyse Expression (.*?):\\s*\\[Error: (.*?)]\\s*\\[Near.*");
  private static final Pattern UNEXPECTED =
      Pattern.compile("(?s).*?Line (\\d+):\\d+ .*?input '(.*?)'.*");
  private static final Pattern IN_FUNCTION = Pattern.compile("\\(line:(\\d+)\\): (.*)");
  private static final Pattern UNENDED =
      Pattern.compile(
          "[^\\s;{}] *(?=\\n\\s*(?:insert|delete|retract|update|modify|end\\b)| +end\\b)");

  private final Drl file;
  private final Code code;
  private final Scope scope;

  private CompilerMessages(Drl file, List<Drl> files) {
    this.file = file;
    this.code = file.code;
    this.scope = new Scope(file, files);
  }

  public static List<Mistake> of(Collection<KnowledgeBuilderError> errors, List<Drl> files) {
    // One broken function makes every rule of its package fail to import it.
    Predicate<KnowledgeBuilderError> isEcho =
        error ->
            error.getMessage().matches("(?s).*(Error importing|Parser returned a null Package).*");
    List<KnowledgeBuilderError> functions =
        errors.stream()
            .filter(error -> error.getMessage().strip().startsWith("[ function"))
            .toList();
    Collection<KnowledgeBuilderError> causes =
        !functions.isEmpty()
            ? functions
            : errors.stream().allMatch(isEcho)
                ? errors
                : errors.stream().filter(isEcho.negate()).toList();
    return causes.stream()
        .flatMap(error -> new CompilerMessages(fileOf(error, files), files).word(error))
        .toList();
  }

  private static Drl fileOf(KnowledgeBuilderError error, List<Drl> files) {
    String name = error.getResource() == null ? "" : error.getResource().getSourcePath();
    return files.stream()
        .min(
            Comparator.comparing((Drl file) -> !file.file().name().equals(name))
                .thenComparing(file -> !file.file().isEdited()))
        .orElseThrow();
  }

  private Stream<Mistake> word(KnowledgeBuilderError error) {
    String message = error.getMessage().strip();
    int line =
        error.getLines() == null || error.getLines().length == 0
            ? 1
            : Math.max(1, error.getLines()[0]);
    Matcher expression = EXPRESSION.matcher(message);
    Matcher unexpected = UNEXPECTED.matcher(message);
    Matcher inFunction = IN_FUNCTION.matcher(message);
    Optional<Drl.Block> rule = file.rules.stream().filter(each -> each.line() == line).findFirst();
    if (message.startsWith("Rule Compilation error") && rule.isPresent()) {
      return message
          .replace("Rule Compilation error", "")
          .lines()
          .map(problem -> inThen(rule.get(), problem.strip()))
          .limit(problemsWorthShowing(message));
    } else if (expression.matches()) {
      return Stream.of(
          code.mistakeAt(
              Math.max(0, file.file().text().indexOf(expression.group(1), code.line(line).from())),
              "the condition '"
                  + expression.group(1)
                  + "' cannot be read: "
                  + expression.group(2)
                  + ". Check its names and values."));
    } else if (unexpected.matches()) {
      return Stream.of(unparsed(code, line, message));
    } else if (inFunction.find()) {
      return Stream.of(
          code.mistakeOnLine(
              Integer.parseInt(inFunction.group(1)), inFunction(inFunction.group(2))));
    }
    return Stream.of(code.mistakeOnLine(line, message.replaceAll("\\s+", " ")));
  }

  /** Words an error of Drools' parser. */
  static Mistake unparsed(Code code, int line, String message) {
    Matcher unexpected = UNEXPECTED.matcher(message);
    return unexpected.matches()
        ? code.mistakeOnLine(
            Math.max(1, Integer.parseInt(unexpected.group(1))),
            "'"
                + unexpected.group(2)
                + "' cannot stand here. Look for a missing comma, bracket or value before it.")
        : code.mistakeOnLine(Math.max(1, line), message.lines().findFirst().orElse(message));
  }

  /** After a syntax error, the compiler's other complaints are guesses. */
  private static int problemsWorthShowing(String message) {
    return message.contains("Syntax error") ? 1 : 5;
  }

  private static String inFunction(String problem) {
    return problem.contains("insert \";\"")
        ? "a ; is missing at the end of a statement in this function."
        : "this function does not compile: " + problem + ".";
  }

  private Mistake inThen(Drl.Block rule, String problem) {
    Matcher constructor = CONSTRUCTOR.matcher(problem);
    Matcher method = METHOD.matcher(problem);
    Matcher field = FIELD.matcher(problem);
    Matcher unresolved = UNRESOLVED.matcher(problem);
    if (constructor.matches()) {
      return at(
          rule,
          constructor.group(1).replaceAll(".*\\.", ""),
          wrongValues(constructor.group(1), constructor.group(2)));
    } else if (method.matches()) {
      return at(rule, method.group(1), unknownMethod(method.group(1), method.group(2)));
    } else if (field.matches()) {
      return at(
          rule,
          "." + field.group(2),
          "after 'then', a field takes brackets. Write ." + field.group(2) + "().");
    } else if (unresolved.matches()) {
      return at(
          rule,
          unresolved.group(1),
          "'"
              + unresolved.group(1)
              + "' is not known here. Put text in quotes, and set a variable in the 'when' part.");
    } else if (problem.contains("insert \";\"")) {
      Matcher unended = code.matcher(UNENDED, new Span(rule.then().from(), rule.all().to()));
      return code.mistakeAt(
          unended.find() ? unended.start() : rule.then().from(),
          "a statement after 'then' ends with a semicolon. Add ; here.");
    }
    return at(
        rule, "", "the 'then' part of \"" + rule.name() + "\" does not compile: " + problem + ".");
  }

  private String unknownMethod(String name, String owner) {
    if (!owner.startsWith("Rule_")) {
      return owner
          + " has no "
          + name
          + "(). "
          + scope
              .fieldsOf(owner)
              .map(
                  fields ->
                      scope.type(owner).isPresent() && name.startsWith("set")
                          ? "Plumbline's facts cannot be changed. Insert a conclusion instead."
                          : Spelling.suggest(
                              name.replaceFirst("^get", ""),
                              fields.keySet().stream()
                                  .map(
                                      each ->
                                          (scope.type(owner).isPresent()
                                                  ? each
                                                  : "get" + Scope.classOfFunction(each))
                                              + "()")
                                  .toList()))
              .orElse("Check the spelling.");
    }
    return scope.factNames().contains(name)
        ? "write 'new' before " + name + ", as in insertLogical( new " + name + "( ... ) );"
        : "there is no function "
            + name
            + "(). "
            + Spelling.suggest(
                name,
                Stream.concat(Stream.of("insert", "insertLogical"), scope.defined(true).stream())
                    .toList());
  }

  private String wrongValues(String fact, String given) {
    String values =
        given.isEmpty()
            ? "nothing"
            : given
                .replace("String", "text")
                .replaceAll("\\b(int|long|Integer)\\b", "a whole number")
                .replaceAll("\\b[dD]ouble\\b", "a number")
                .replace("boolean", "true or false");
    return scope
            .fieldsOf(fact)
            .map(
                fields ->
                    fields.entrySet().stream()
                        .map(
                            each ->
                                each.getKey() + " (" + ValueKind.describe(each.getValue()) + ")")
                        .collect(Collectors.joining(", ", fact + " takes ", ", in this order. ")))
            .orElse(fact + " takes other values. ")
        + "It was given "
        + values
        + ".";
  }

  /** A mistake on the first line of the 'then' part that has this text. */
  private Mistake at(Drl.Block rule, String text, String what) {
    String then = code.bare(rule.then());
    int start = then.length() - then.stripLeading().length();
    return code.mistakeAt(rule.then().from() + Math.max(start, then.indexOf(text, start)), what);
  }
}
