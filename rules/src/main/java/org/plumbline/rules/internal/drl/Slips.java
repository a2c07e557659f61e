package org.plumbline.rules.internal.drl;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.Code.Span;

/** What people write in a condition out of habit from elsewhere, and what to write instead. */
public final class Slips {
  private static final Map<Pattern, String> REMEDIES =
      Map.of(
          Pattern.compile("(?<![=!<>:])=(?![=<>])"), "a single = does not compare. Write ==.",
          Pattern.compile("<>|=<|=>"),
              "this is no comparison. Write != for 'is not', <= for 'at most' and >= for 'at least'.",
          Pattern.compile("[<>=]\\s*+-?\\d++,\\d"),
              "write this number with a decimal point. A comma separates conditions.",
          // The bounds of a window or a temporal operator follow no comparison, and keep their
          // units.
          Pattern.compile("[<>=]\\s*+-?\\d++(?:\\.\\d++)? ?(?:mm|cm|m|kg|s|N|Nm|deg)\\b"),
              "leave the unit off this number. The field's name gives it: lengthM is in metres.",
          Pattern.compile(
                  "(?<![\\w$.])(?:and|or|AND|OR)\\s++(?!not\\b|exists\\b|eval\\b)[a-z][\\w.]*+\\s*+(?!:)"),
              "inside a fact's brackets, write a comma for 'and' and || for 'or'.");

  private Slips() {}

  public static List<Mistake> in(Code code, Span conditions) {
    return REMEDIES.entrySet().stream()
        .flatMap(
            slip ->
                code.matcher(slip.getKey(), conditions)
                    .results()
                    .limit(1)
                    .map(match -> code.mistakeAt(match.start(), slip.getValue())))
        .toList();
  }
}
