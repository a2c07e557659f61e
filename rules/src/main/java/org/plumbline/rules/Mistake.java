package org.plumbline.rules;

import java.util.Locale;

/**
 * Something wrong in a site's rules.
 *
 * @param source the line itself, or nothing when the mistake is in no one line
 * @param isWarning the rules load all the same
 */
public record Mistake(String file, int line, String what, String source, boolean isWarning) {
  private static final int LONGEST_SHOWN = 200;

  /** As {@code file:line: what}, with the line under it. */
  @Override
  public String toString() {
    String shown =
        source
            .substring(0, Math.min(source.length(), LONGEST_SHOWN))
            .replaceAll("\\p{Cc}", " ")
            .stripTrailing();
    return file
        + ":"
        + line
        + ": "
        + (isWarning ? "warning: " : "")
        + what
        + (shown.isBlank() ? "" : String.format(Locale.ROOT, "\n%5d | %s", line, shown));
  }
}
