package org.plumbline.design;

import java.util.Collection;
import java.util.Map;

/** Names things in a message. */
final class Listing {
  private static final int MOST_NAMED = 12;

  private Listing() {}

  /** The first few names, and how many more there are. */
  static String of(Collection<String> names) {
    String first = all(names.stream().limit(MOST_NAMED).toList());
    return names.size() > MOST_NAMED
        ? first + " and " + (names.size() - MOST_NAMED) + " more"
        : first;
  }

  /** Every name, with nothing in it that could steer a terminal. */
  static String all(Collection<String> names) {
    return String.join(", ", names).replaceAll("\\p{Cc}", " ");
  }

  static String ofCounts(Map<String, Integer> counts) {
    return all(
        counts.entrySet().stream().map(entry -> entry.getValue() + " " + entry.getKey()).toList());
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
