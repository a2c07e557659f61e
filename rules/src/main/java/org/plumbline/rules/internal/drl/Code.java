package org.plumbline.rules.internal.drl;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.plumbline.rules.Mistake;

/**
 * A rule file's text with its comments and the insides of its strings blanked out, so that what is
 * left can be searched. Every character keeps its offset.
 */
public final class Code {
  /** A stretch of the text, from one offset up to another. */
  public record Span(int from, int to) implements Serializable {}

  private static final String CURLY = "\u201C\u201D\u201E\u2018\u2019\u00AB\u00BB";

  public final RuleFile file;
  public final String bare;

  /** Quotes and comments that never end, and characters that word processors put in. */
  final List<Mistake> mistakes = new ArrayList<>();

  private final int[] lineStarts;

  Code(RuleFile file) {
    this.file = file;
    String text = file.text();
    lineStarts =
        IntStream.rangeClosed(0, text.length())
            .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
            .toArray();
    char[] kept = text.toCharArray();
    int at = 0;
    while (at < kept.length) {
      at = skip(text, kept, at);
    }
    bare = new String(kept);
  }

  public String bare(Span span) {
    return bare.substring(span.from(), span.to());
  }

  public String text(Span span) {
    return file.text().substring(span.from(), span.to());
  }

  public Matcher matcher(Pattern pattern, Span span) {
    return pattern
        .matcher(bare)
        .region(span.from(), span.to())
        .useTransparentBounds(true)
        .useAnchoringBounds(false);
  }

  public Span whole() {
    return new Span(0, bare.length());
  }

  /** Every name in a stretch. */
  public Set<String> words(Span span) {
    Set<String> words = new HashSet<>();
    int start = span.from();
    for (int at = span.from(); at <= span.to(); at++) {
      if (at == span.to() || !Character.isJavaIdentifierPart(bare.charAt(at))) {
        if (at > start) {
          words.add(bare.substring(start, at));
        }
        start = at + 1;
      }
    }
    return words;
  }

  public int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  Span line(int number) {
    int index = Math.max(1, Math.min(number, lineStarts.length)) - 1;
    return new Span(
        lineStarts[index],
        index + 1 < lineStarts.length ? lineStarts[index + 1] - 1 : file.text().length());
  }

  public Mistake mistakeAt(int offset, String what) {
    return mistakeOnLine(lineAt(offset), what);
  }

  public Mistake mistakeOnLine(int line, String what) {
    return new Mistake(
        file.path(),
        file.shownLine(line),
        file.cells().words(line) + what,
        text(line(line)),
        false);
  }

  /** The offset of the bracket that closes the one here, or -1. */
  int closing(int open) {
    char opener = bare.charAt(open);
    char closer = opener == '(' ? ')' : opener == '{' ? '}' : ']';
    int depth = 0;
    for (int at = open; at < bare.length(); at++) {
      depth += bare.charAt(at) == opener ? 1 : bare.charAt(at) == closer ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }

  /** Blanks what starts here if it is a comment or a string, and returns the offset after it. */
  private int skip(String text, char[] kept, int at) {
    char first = kept[at];
    if (first == '/' && text.startsWith("//", at)) {
      return blank(kept, at, line(lineAt(at)).to());
    }
    if (first == '/' && text.startsWith("/*", at)) {
      int end = text.indexOf("*/", at + 2);
      if (end < 0) {
        note(at, "this comment never ends. Close it with */.");
      }
      return blank(kept, at, end < 0 ? kept.length : end + 2);
    }
    if (first == '"' || first == '\'') {
      return skipString(text, kept, at);
    }
    if (first > 0x7F && !Character.isLetterOrDigit(first)) {
      note(
          at,
          CURLY.indexOf(first) >= 0
              ? curly(first)
              : String.format(
                  Locale.ROOT,
                  "the character %c (U+%04X) cannot stand outside quotes. Type it again in a plain-text editor.",
                  first,
                  (int) first));
    } else if (first == '#' && text.substring(line(lineAt(at)).from(), at).isBlank()) {
      note(at, "a comment starts with //, not with #.");
      return blank(kept, at, line(lineAt(at)).to());
    }
    return at + 1;
  }

  private int skipString(String text, char[] kept, int open) {
    int at = open + 1;
    while (at < kept.length && kept[at] != kept[open] && kept[at] != '\n') {
      at = Math.min(kept.length, at + (kept[at] == '\\' ? 2 : 1));
    }
    if (at == kept.length || kept[at] == '\n') {
      note(
          open,
          text.substring(open, at)
              .chars()
              .filter(each -> CURLY.indexOf(each) >= 0)
              .mapToObj(each -> curly((char) each))
              .findFirst()
              .orElse(
                  "the quote " + kept[open] + " is not closed on this line. Add the closing one."));
      return blank(kept, open, at);
    }
    return blank(kept, open + 1, at) + 1;
  }

  private void note(int offset, String what) {
    if (mistakes.isEmpty() || mistakes.get(mistakes.size() - 1).line() != lineAt(offset)) {
      mistakes.add(mistakeAt(offset, what));
    }
  }

  private static String curly(char quote) {
    return quote
        + " is a curly quote, as word processors type them. Replace each with a straight \".";
  }

  static int blank(char[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      text[at] = text[at] == '\n' ? '\n' : ' ';
    }
    return to;
  }
}
