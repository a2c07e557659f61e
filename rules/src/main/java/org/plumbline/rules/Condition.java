package org.plumbline.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.rules.Code.Span;

/**
 * One pattern in a rule's {@code when} part, such as {@code Member( lengthM > 3 )}.
 *
 * @param inside what stands between its brackets
 * @param isRequired the rule cannot fire without such a fact
 * @param isNegated it stands under a {@code not}
 */
record Condition(
    Code code, String fact, int offset, Span inside, boolean isRequired, boolean isNegated) {
  /**
   * A field against a value. {@code x in (a, b)} gives one for each.
   *
   * @param value as written: a literal, a choice such as Skill.PICK, a variable or a call
   */
  record Comparison(String field, String operator, String value, int offset) {
    boolean hasText() {
      return value.startsWith("\"") || value.startsWith("'");
    }

    boolean hasNumber() {
      return value.matches("-?\\d+(\\.\\d+)?");
    }

    String text() {
      return value.substring(1, value.length() - 1);
    }
  }

  private static final Pattern CALL = Pattern.compile("(?<![\\w$.])([A-Za-z][\\w.]*+)\\s*+\\(");
  private static final Pattern OPTIONAL =
      Pattern.compile("(?<![\\w$.])(or|accumulate|collect|forall|from)(?![\\w$])");
  private static final Set<String> CONNECTIVES =
      Set.of(
          "not",
          "exists",
          "and",
          "or",
          "forall",
          "accumulate",
          "acc",
          "collect",
          "from",
          "groupby");
  private static final String VALUE = "\" *+\"|' *+'|-?[\\w$][\\w.]*+(?:\\( *\\))?";
  private static final Pattern COMPARISON =
      Pattern.compile(
          "(?<![\\w$.])(?<![-+*/%] )([a-z][\\w.]*+)\\s*+(?:(==|!=|<=|>=|<|>)\\s*+("
              + VALUE
              + ")(?=\\s*+[,)&|])|(in|not +in)\\s*+\\(([^()]*+)\\))");
  private static final Pattern LISTED = Pattern.compile(VALUE);

  static List<Condition> of(Drl.Block rule) {
    Code code = rule.code();
    boolean hasAlternatives = code.matcher(OPTIONAL, rule.when()).find();
    List<Condition> conditions = new ArrayList<>();
    int negatedUntil = 0;
    int at = rule.when().from();
    Matcher call = code.matcher(CALL, rule.when());
    while (call.find()) {
      String name = call.group(1);
      int close = code.closing(call.end() - 1);
      String before = code.bare(new Span(Math.max(0, call.start() - 40), call.start()));
      if (call.start() < at) {
        continue;
      } else if (CONNECTIVES.contains(name)) {
        negatedUntil = name.equals("not") ? Math.max(negatedUntil, close) : negatedUntil;
        continue;
      }
      at = close;
      boolean startsLine = before.matches("(?s).*(\\n|when) *(\\$\\w+ *: *|not +|exists +)?");
      boolean isFact =
          Character.isUpperCase(name.charAt(name.lastIndexOf('.') + 1))
              || (startsLine && !hasAlternatives && !name.equals("eval") && !name.contains("."));
      if (isFact && !before.matches("(?s).*\\bnew\\s+")) {
        boolean isNegated = call.start() < negatedUntil || before.matches("(?s).*\\bnot\\s+");
        conditions.add(
            new Condition(
                code,
                name,
                call.start(),
                new Span(call.end(), close),
                !isNegated && !hasAlternatives,
                isNegated));
      }
    }
    return conditions;
  }

  List<Comparison> comparisons() {
    List<Comparison> found = new ArrayList<>();
    Matcher match = code.matcher(COMPARISON, inside);
    while (match.find()) {
      if (match.group(2) != null) {
        found.add(
            new Comparison(
                match.group(1),
                match.group(2),
                code.text(new Span(match.start(3), match.end(3))),
                match.start()));
        continue;
      }
      Matcher listed = code.matcher(LISTED, new Span(match.start(5), match.end(5)));
      while (listed.find()) {
        found.add(
            new Comparison(
                match.group(1),
                match.group(4).equals("in") ? "==" : "!=",
                code.text(new Span(listed.start(), listed.end())),
                listed.start()));
      }
    }
    return found;
  }
}
