package org.plumbline.ontology;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The one spelling and order of names. */
public final class Names {
  private Names() {}

  /** RDF keeps a property's values as a set, so a fact's lists of names have one fixed order. */
  public static List<String> sorted(Collection<String> names) {
    return List.copyOf(names.size() < 2 ? names : new TreeSet<>(names));
  }

  /** A constant as users read and write it: PUT_BACK is put_back. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** A constant as actions and relations write it: PUT_BACK is PutBack. */
  public static String capitalised(Enum<?> constant) {
    return Arrays.stream(constant.name().split("_"))
        .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining());
  }
}
