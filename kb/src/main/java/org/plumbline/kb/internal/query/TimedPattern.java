package org.plumbline.kb.internal.query;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.sparql.expr.RegexEngine;
import org.jspecify.annotations.Nullable;

/** A regular expression that ends when its query's time does. Java's cannot be interrupted. */
final class TimedPattern {
  /** Matches anywhere, and asks the text for its length as it does. */
  private static final String CHECKPOINT = "(?=)";

  /** A quotation, an escape, a group that only sets flags, the start of a class, or a character. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\\\Q.*?(?:\\\\E|\\z)|\\\\[pP]\\{\\^?|\\\\c?.|\\(\\?[a-zA-Z-]*\\)|\\[\\^?]?|.",
          Pattern.DOTALL);

  private static final Pattern READS_NOTHING = Pattern.compile("[)^$]|\\\\[AzZGbBk1-9]");

  private final Pattern pattern;
  private final Budget budget;

  TimedPattern(String source, @Nullable String flags, Budget budget) {
    this.budget = budget;
    // First as it was written, so that a mistake in it stays one.
    Pattern written = RegexEngine.makePattern("REGEX", source, flags);
    pattern = Pattern.compile(withCheckpoints(written.pattern()), RegexEngine.makeMask(flags));
  }

  Matcher matcher(String text) {
    return pattern.matcher(new Watched(text, budget)).useTransparentBounds(true);
  }

  /** Empty groups and anchors can backtrack for ever without reading a character. */
  private static String withCheckpoints(String source) {
    StringBuilder marked = new StringBuilder();
    int openClasses = 0;
    for (Matcher tokens = TOKEN.matcher(source); tokens.find(); ) {
      String token = tokens.group();
      if (token.startsWith("[")) {
        openClasses++;
      } else if (openClasses > 0) {
        openClasses -= token.equals("]") ? 1 : 0;
      } else if (READS_NOTHING.matcher(token).matches()) {
        marked.append(CHECKPOINT);
      }
      marked.append(token);
    }
    return marked.toString();
  }

  private record Watched(String text, Budget budget) implements CharSequence {
    @Override
    public int length() {
      budget.check();
      return text.length();
    }

    @Override
    public char charAt(int index) {
      budget.check();
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
