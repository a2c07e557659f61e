package org.plumbline.design;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.input.BadInput;

/** Reads the tokens of an ISO 10303-21 file. */
final class StepScanner {
  private static final int DEEPEST_LIST = 16;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d{1,40}(\\.\\d{0,400})?([eE][-+]?\\d{1,3})?");
  private static final Pattern REFERENCE = Pattern.compile("#\\d{1,15}");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\X2\\\\(\\p{XDigit}++)\\\\X0\\\\|\\\\X\\\\(\\p{XDigit}{2})|\\\\S\\\\([ -~])|\\\\\\\\");

  private final StepFile file;
  private final String text;
  private int position;

  StepScanner(StepFile file, String text, int position) {
    this.file = file;
    this.text = text;
    this.position = position;
  }

  /** Skips blanks and comments, and returns where the next token starts. */
  int nextToken() {
    while (true) {
      if (Character.isWhitespace(peek())) {
        position++;
      } else if (text.startsWith("/*", position)) {
        int end = text.indexOf("*/", position + 2);
        position = end < 0 ? text.length() : end + 2;
      } else {
        return position;
      }
    }
  }

  /**
   * A second name in a statement means that one instance has run into the next and would be lost.
   */
  void skipStatement() {
    while (!take(';')) {
      if (peek() == '\'') {
        quoted();
      } else if (peek() == '=') {
        throw file.refuse(
            position,
            "the instance here does not start a statement of its own. Export the model again.");
      } else {
        position++;
      }
    }
  }

  List<StepValue> list(int depth) {
    if (depth > DEEPEST_LIST || !take('(')) {
      throw malformed();
    }
    List<StepValue> values = new ArrayList<>();
    while (!take(')')) {
      if (!values.isEmpty() && !take(',')) {
        throw malformed();
      }
      values.add(value(depth));
    }
    return values;
  }

  private StepValue value(int depth) {
    int start = nextToken();
    if (peek() == '(') {
      return new StepValue.Items(list(depth + 1));
    }
    if (peek() == '\'') {
      return new StepValue.Text(
          ESCAPE
              .matcher(quoted())
              .replaceAll(escape -> Matcher.quoteReplacement(unescaped(escape))));
    }
    while (peek() > ' ' && "(),;/'".indexOf(peek()) < 0) {
      position++;
    }
    String word = text.substring(start, position);
    if (word.equals("$") || word.equals("*")) {
      return new StepValue.Unset();
    }
    if (REFERENCE.matcher(word).matches()) {
      return new StepValue.Reference(Long.parseLong(word.substring(1)));
    }
    if (NUMBER.matcher(word).matches()) {
      return new StepValue.Real(Double.parseDouble(word));
    }
    if (word.startsWith(".") || word.startsWith("\"")) {
      return new StepValue.Text(word.replace(".", "").toUpperCase(Locale.ROOT));
    }
    List<StepValue> typed = list(depth + 1);
    if (typed.size() != 1) {
      throw malformed();
    }
    return typed.get(0);
  }

  private String quoted() {
    int start = position + 1;
    do {
      int end = text.indexOf('\'', position + 1);
      position = end < 0 ? text.length() : end + 1;
    } while (peek() == '\'');
    return text.substring(start, position - 1).replace("''", "'");
  }

  private static String unescaped(MatchResult escape) {
    if (escape.group(1) != null) {
      String hex = escape.group(1);
      return new String(HexFormat.of().parseHex(hex, 0, hex.length() / 2 * 2), UTF_16BE);
    }
    if (escape.group(2) != null) {
      return new String(HexFormat.of().parseHex(escape.group(2)), ISO_8859_1);
    }
    return escape.group(3) == null ? "\\" : Character.toString(escape.group(3).charAt(0) + 128);
  }

  private boolean take(char wanted) {
    nextToken();
    boolean found = peek() == wanted;
    position += found ? 1 : 0;
    return found;
  }

  private char peek() {
    if (position >= text.length()) {
      throw file.refuse(
          position,
          "the file ends before END-ISO-10303-21, so it is cut short. Copy or export it again.");
    }
    return text.charAt(position);
  }

  private BadInput malformed() {
    return file.refuse(position, "this list of attributes is malformed. Export the model again.");
  }
}
