package org.plumbline.input;

import java.util.regex.Pattern;

/** Writes users' text as one cell of a CSV file. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r].*|\\s*[-=+@].*", Pattern.DOTALL);

  /** The semicolon is the separator where the decimal mark is a comma. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\r\\n]");

  private Csv() {}

  /** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
  public static String cell(String text) {
    String safe = FORMULA.matcher(text).matches() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
