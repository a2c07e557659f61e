package org.plumbline.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the name that a misspelt one was meant to be, by Levenshtein distance. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 100;
  private static final int MOST_LISTED = 20;

  private Spelling() {}

  /** A sentence that suggests the known name that this is a slip for, or else gives the choices. */
  public static String suggest(String name, Collection<String> known) {
    if (known.isEmpty()) {
      return "There are none.";
    }
    List<String> choices = known.stream().distinct().limit(MOST_LISTED + 1).toList();
    return nearest(name, known)
        .map(nearest -> "Did you mean '" + nearest + "'?")
        .orElseGet(
            () ->
                choices.size() > MOST_LISTED
                    ? "No known name is like it."
                    : "The choices are " + String.join(", ", choices) + ".");
  }

  /** A slip changes a small part of a name, or leaves off or adds a beginning or an end. */
  private static Optional<String> nearest(String name, Collection<String> known) {
    String typed = lower(name.substring(0, Math.min(name.length(), LONGEST_COMPARED)));
    return known.stream()
        .filter(candidate -> isNear(typed, lower(candidate)))
        .min(Comparator.comparingInt(candidate -> distance(typed, lower(candidate))));
  }

  private static boolean isNear(String a, String b) {
    int edits = distance(a, b);
    int longest = Math.max(a.length(), b.length());
    boolean isSimple = edits <= 2 || edits == Math.abs(a.length() - b.length());
    return edits * (isSimple ? 2 : 3) <= longest
        || (Math.min(a.length(), b.length()) > 1
            && (a.startsWith(b) || b.startsWith(a) || a.endsWith(b) || b.endsWith(a)));
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
