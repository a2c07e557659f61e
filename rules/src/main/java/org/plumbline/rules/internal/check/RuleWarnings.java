package org.plumbline.rules.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.AttributeDescr;
import org.drools.drl.ast.descr.EntryPointDescr;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.book.CellRules;
import org.plumbline.rules.internal.book.RuleFolder;
import org.plumbline.rules.internal.drl.Code;
import org.plumbline.rules.internal.drl.Code.Span;
import org.plumbline.rules.internal.drl.Condition;
import org.plumbline.rules.internal.drl.Contents;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Mistakes;
import org.plumbline.rules.internal.drl.Scope;
import org.plumbline.rules.internal.drl.TableCells;

/** Finds a site's rules that compile, and yet cannot do what they were written for. */
public final class RuleWarnings {
  private static final Pattern TEXT = Pattern.compile("\" *\"");

  private static final Pattern LOGICAL =
      Pattern.compile("\\binsertLogical\\s*+\\(\\s*+new\\s++([\\w.]++)");

  /** Fields whose values all come from rules, and the conclusion that gives each. */
  private static final Map<String, String> CLOSED = Map.of("role", "RoleClaim", "cause", "Finding");

  private final Book book;
  private final Scope scope;

  private RuleWarnings(Book book, Drl file) {
    this.book = book;
    this.scope = new Scope(file, book.files());
  }

  public static List<Mistake> about(Book book) {
    List<Mistake> found = new ArrayList<>();
    Sight sight = new Sight(book);
    for (Drl file : book.edited()) {
      RuleWarnings warnings = new RuleWarnings(book, file);
      found.addAll(idleAmendments(file));
      for (Drl.Block rule : file.rules) {
        warnings.idleAttributes(rule).forEach(what -> found.add(rule.mistake(what)));
        found.addAll(selfDefeats(rule));
        found.addAll(warnings.unsetGlobals(rule));
        found.addAll(warnings.idleSources(rule));
        found.addAll(sight.warningsAbout(rule));
        found.addAll(warnings.unknownWords(rule));
      }
    }
    return TableCells.oncePerColumn(found.stream().distinct()).map(Mistakes::asWarning).toList();
  }

  private static List<Mistake> idleAmendments(Drl file) {
    return file.definitions.stream()
        .filter(each -> each.kind() == Contents.Kind.AMENDMENT)
        .filter(
            each ->
                CellRules.HISTORY.stream()
                        .noneMatch(type -> type.getSimpleName().equals(each.name()))
                    || !Set.of("role", "event", "end").containsAll(file.code.words(each.body())))
        .map(
            each ->
                file.code.mistakeAt(
                    each.offset(),
                    "this declaration has no effect, since Plumbline declares its own facts. "
                        + Unsupported.EVENTS))
        .toList();
  }

  /**
   * A logical fact goes when its rule stops matching, so one that its own rule excludes never
   * stays.
   */
  private static List<Mistake> selfDefeats(Drl.Block rule) {
    String then = rule.code().text(rule.then());
    Set<String> made =
        rule.code()
            .matcher(LOGICAL, rule.then())
            .results()
            .map(call -> call.group(1))
            .collect(Collectors.toSet());
    return Condition.of(rule).stream()
        .filter(condition -> condition.isNegated() && made.contains(condition.fact()))
        .filter(
            condition ->
                condition.comparisons().stream()
                    .allMatch(each -> each.operator().equals("==") && then.contains(each.value())))
        .map(
            condition ->
                condition.mistake(
                    "the "
                        + condition.fact()
                        + " that this rule concludes makes this condition false, and so is withdrawn at once. Take the condition out: a fact that is concluded twice counts once."))
        .toList();
  }

  private List<String> idleAttributes(Drl.Block rule) {
    List<String> found = new ArrayList<>();
    Map<String, AttributeDescr> attributes = rule.tree().getAttributes();
    Predicate<String> isOn =
        name -> attributes.containsKey(name) && "true".equals(attributes.get(name).getValue());
    attributes.forEach(
        (name, attribute) -> {
          switch (name) {
            case "agenda-group", "ruleflow-group" -> {
              if (!isOn.test("auto-focus") && !getsFocus(attribute.getValue())) {
                found.add(
                    "this rule never fires, because nothing gives its "
                        + name
                        + " the focus. Take that line out, or add auto-focus true.");
              }
            }
            case "timer", "duration", "calendars" ->
                found.add(
                    "a question is answered at once, so it never waits for this rule's "
                        + name
                        + ". For time, write a rule over the whole cell.");
            case "date-effective", "date-expires" ->
                found.add(
                    name
                        + " goes by the computer's date, so this rule is silent on other days, and a replay may differ. Turn it off in "
                        + RuleFolder.OFF
                        + " instead.");
            case "enabled" -> {
              if ("false".equals(attribute.getValue())) {
                found.add(
                    "this rule never fires, because it is not enabled. If that is meant, name it in "
                        + RuleFolder.OFF
                        + " instead.");
              }
            }
            default -> {}
          }
        });
    boolean isParent = book.rules().values().stream().anyMatch(other -> other.isChildOf(rule));
    if (rule.code().bare(rule.then()).isBlank() && !isParent) {
      found.add("this rule concludes nothing. Give it an action, or take it out.");
    }
    return found;
  }

  private boolean getsFocus(String group) {
    return group.equals("MAIN")
        || book.edited().stream()
            .flatMap(file -> file.rules.stream())
            .anyMatch(
                rule -> {
                  Map<String, AttributeDescr> attributes = rule.tree().getAttributes();
                  boolean takesIt =
                      attributes.containsKey("auto-focus")
                          && "true".equals(attributes.get("auto-focus").getValue())
                          && attributes.values().stream()
                              .anyMatch(each -> group.equals(each.getValue()));
                  return takesIt
                      || (rule.code().words(rule.then()).contains("setFocus")
                          && rule.code().text(rule.then()).contains(group));
                });
  }

  private List<Mistake> unsetGlobals(Drl.Block rule) {
    return rule.code().words(rule.all()).stream()
        .filter(word -> scope.isGlobal(word) && !isMentioned("setGlobal"))
        .sorted()
        .map(
            global ->
                rule.mistake(
                    "nothing sets the global "
                        + global
                        + ", so it is null here. Write a function that returns the value."))
        .toList();
  }

  private List<Mistake> idleSources(Drl.Block rule) {
    List<Mistake> found = new ArrayList<>();
    for (Condition condition : Condition.of(rule)) {
      if (condition.tree().getSource() instanceof EntryPointDescr entry
          && !entry.getEntryId().equals("DEFAULT")
          && !isMentioned("getEntryPoint")
          && !isMentioned("entryPoints")) {
        found.add(
            condition.mistake(
                "nothing is put into the entry point "
                    + entry.getEntryId()
                    + ", so this matches no fact. Take 'from entry-point' out."));
      }
      if (condition.usesTime() && !book.overCell.names().contains(rule.name())) {
        found.add(condition.mistake(Unsupported.TIME));
      }
    }
    return found;
  }

  private boolean isMentioned(String word) {
    return book.edited().stream().anyMatch(file -> file.words.contains(word));
  }

  private List<Mistake> unknownWords(Drl.Block rule) {
    List<Mistake> found = new ArrayList<>();
    for (Condition condition : Condition.of(rule)) {
      for (Condition.Comparison comparison : condition.comparisons()) {
        String source = CLOSED.get(comparison.field());
        if (source != null
            && comparison.operator().matches("[=!]=")
            && comparison.hasText()
            && scope.type(condition.fact()).isPresent()) {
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

  /** The texts in every rule that concludes this fact, or that a site's rule may pass on to it. */
  private Set<String> wordsGivenTo(String fact) {
    Set<String> words = new TreeSet<>();
    for (Drl.Block rule : book.rules().values()) {
      Code code = rule.code();
      if (code.words(rule.then()).contains(fact)) {
        boolean isComputed = code.file.isEdited() && !code.matcher(TEXT, rule.then()).find();
        code.matcher(TEXT, isComputed ? code.whole() : rule.then())
            .results()
            .forEach(text -> words.add(code.text(new Span(text.start() + 1, text.end() - 1))));
        if (code.words(rule.when()).contains("stoppage")) {
          Stream.of(Stoppage.values()).forEach(stoppage -> words.add(Names.of(stoppage)));
        }
      }
    }
    return words;
  }
}
