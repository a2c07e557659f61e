package org.plumbline.rules.internal.drl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.Spelling;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.Code.Span;

/**
 * A rough reading of a rule file. It words the mistakes in text that Drools refuses, whose parser
 * loses its place after one. It also outlines the built-in files, so that a cell with no rules of
 * its own never loads that parser. It never decides whether a site's file loads.
 */
public final class Skimmer {
  private static final List<String> STARTERS =
      List.of("rule", "function", "declare", "import", "package", "query", "global", "dialect");
  private static final Pattern TOKEN = Pattern.compile("[\\w$]+|[^\\s;]");
  private static final Pattern NAME = Pattern.compile("\\s*(?:([\"']) *\\1|([\\w$]+))");
  private static final Pattern PATH =
      Pattern.compile("[ \\t]*(?:(?:function|static)\\s+)?([\\w.*$]+)");
  private static final Pattern DECLARED = Pattern.compile("\\s*(?:(?:enum|trait)\\s+)?([\\w.]+)");
  private static final Pattern FUNCTION =
      Pattern.compile("[^({]*?([\\w$]+)\\s*\\(([^)]*)\\)\\s*\\{");
  private static final Pattern CONDITION = Pattern.compile("[A-Z]\\w*\\s*\\(");
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?<![\\w$.])(?:when|then(?! *\\[)|(?:end|(?i:when|then|end)(?= *$))(?= *(?:$|;|rule\\b|function\\b|declare\\b))"
              + "|rule(?=\\s+[\"'])|(?:function|declare)(?= +\\w+(?:\\[])? +\\w+ *[(:]))(?![\\w$])",
          Pattern.MULTILINE);

  private final Code code;
  private final List<Contents.Rule> rules = new ArrayList<>();
  private final List<Contents.Definition> definitions = new ArrayList<>();
  private final Map<String, Integer> imports = new LinkedHashMap<>();
  private String packageName = Contents.USUAL_PACKAGE;
  private Span packageStatement = new Span(0, 0);

  public final List<Mistake> mistakes = new ArrayList<>();

  public Skimmer(Code code) {
    this.code = code;
    mistakes.addAll(code.mistakes);
    Matcher token = TOKEN.matcher(code.bare);
    int at = 0;
    while (mistakes.isEmpty() && token.find(at)) {
      at = statement(token.group(), token.start(), token.end());
    }
  }

  Contents outline() {
    return new Contents(packageName, packageStatement, imports, definitions, rules);
  }

  /** Reads what starts with this word, and returns the offset after it. */
  private int statement(String word, int start, int after) {
    return switch (word) {
      case "rule" -> rule(start, after);
      case "function" -> function(start, after);
      case "declare", "query" -> declaration(word, start, after);
      case "package", "import" -> path(word, start, after);
      case "global", "dialect", "salience", "agenda", "no", "lock", "auto" ->
          code.line(code.lineAt(start)).to();
      case "end" -> refuse(start, "this 'end' closes nothing. Remove it.");
      default ->
          refuse(
              start,
              "'"
                  + word
                  + "' cannot start a statement. "
                  + Spelling.suggest(word, STARTERS)
                  + " A comment starts with //.");
    };
  }

  private int path(String word, int start, int after) {
    Matcher path = from(PATH, after);
    if (!path.lookingAt()) {
      return refuse(start, "'" + word + "' needs a name after it, such as site.");
    }
    if (word.equals("package")) {
      packageName = path.group(1);
      packageStatement = new Span(start, path.end());
      return path.end();
    }
    imports.put(path.group(1), start);
    return path.group(1).equals("accumulate") ? code.line(code.lineAt(start)).to() : path.end();
  }

  private int function(int start, int after) {
    Matcher head = from(FUNCTION, after);
    int end = head.lookingAt() ? code.closing(head.end() - 1) : -1;
    if (end < 0) {
      return refuse(
          start, "this function is not whole. Write it as: function double longM() { return 3; }");
    }
    definitions.add(
        new Contents.Definition(
            head.group(1), Contents.Kind.FUNCTION, start, new Span(start, end + 1)));
    return end + 1;
  }

  private int declaration(String word, int start, int after) {
    Matcher name = from(DECLARED, after);
    Matcher end = from(KEYWORD, after);
    if (!end.find() || !end.group().equals("end")) {
      return refuse(start, "this '" + word + "' has no 'end'. Add one after its last line.");
    }
    if (word.equals("declare") && name.lookingAt() && name.end() <= end.start()) {
      definitions.add(
          new Contents.Definition(
              name.group(1), Contents.Kind.FACT, start, new Span(name.end(), end.start())));
    }
    return end.end();
  }

  private int rule(int start, int after) {
    Matcher head = from(NAME, after);
    if (!head.lookingAt()
        || (head.group(2) != null
            && code.bare(new Span(head.end(), code.line(code.lineAt(head.end())).to()))
                .matches(" +(?!when|salience|extends)[a-zA-Z]+( [\\w ]*)?"))) {
      return refuse(
          start, "a rule's name goes between quotes, as in: rule \"Long members need two robots\"");
    }
    String name =
        head.group(2) != null
            ? head.group(2)
            : code.text(new Span(head.end(1), head.end() - 1)).replaceAll("\\\\(.)", "$1");
    Matcher keyword = from(KEYWORD, head.end());
    List<Span> marks = new ArrayList<>();
    for (String expected : List.of("when", "then", "end")) {
      boolean found = keyword.find(marks.isEmpty() ? head.end() : marks.get(marks.size() - 1).to());
      if (found
          && expected.equals("when")
          && keyword.group().equals("then")
          && !code.matcher(CONDITION, new Span(head.end(), keyword.start())).find()) {
        marks.add(new Span(keyword.start(), keyword.start()));
        continue;
      }
      if (!found || !keyword.group().equals(expected)) {
        return missing(
            name,
            expected,
            found ? keyword : null,
            marks.isEmpty() ? head.end() : marks.get(marks.size() - 1).to());
      }
      marks.add(new Span(keyword.start(), keyword.end()));
    }
    Contents.Rule rule =
        new Contents.Rule(
            name,
            "",
            new Span(start, marks.get(2).to()),
            new Span(marks.get(0).to(), marks.get(1).from()),
            new Span(marks.get(1).to(), marks.get(2).from()));
    rules.add(rule);
    checkBrackets(rule.when());
    checkBrackets(rule.then());
    return rule.all().to();
  }

  private int missing(String rule, String expected, @Nullable Matcher instead, int after) {
    if (instead != null && instead.group().equalsIgnoreCase(expected)) {
      return refuse(instead.start(), "write '" + expected + "' in lower case.");
    }
    String where =
        switch (expected) {
          case "when" -> "between its name and its conditions";
          case "then" -> "between its conditions and what it concludes";
          default -> "after this one";
        };
    int last =
        code.bare
                .substring(0, instead == null ? code.bare.length() : instead.start())
                .stripTrailing()
                .length()
            - 1;
    return refuse(
        expected.equals("end") ? last : after - 1,
        "the rule \""
            + rule
            + "\" has no '"
            + expected
            + "'. Add that word on a line "
            + where
            + ".");
  }

  private void checkBrackets(Span part) {
    Deque<Integer> open = new ArrayDeque<>();
    for (int at = part.from(); at < part.to(); at++) {
      int closer = ")]}".indexOf(code.bare.charAt(at));
      if ("([{".indexOf(code.bare.charAt(at)) >= 0) {
        open.push(at);
      } else if (closer >= 0 && open.isEmpty()) {
        refuse(
            at,
            "a "
                + code.bare.charAt(at)
                + " here closes nothing. Remove it, or add the bracket that opens.");
        return;
      } else if (closer >= 0 && code.bare.charAt(open.getFirst()) == "([{".charAt(closer)) {
        open.pop();
      }
    }
    if (!open.isEmpty()) {
      refuse(
          open.getFirst(),
          "a "
              + code.bare.charAt(open.getFirst())
              + " here is never closed. Add the closing bracket.");
    }
  }

  private Matcher from(Pattern pattern, int offset) {
    return code.matcher(pattern, new Span(offset, code.bare.length()));
  }

  private int refuse(int offset, String what) {
    mistakes.add(code.mistakeAt(offset, what));
    return code.bare.length();
  }
}
