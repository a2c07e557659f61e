package org.plumbline.kb.internal.site;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which names a rule can write. */
final class FieldNames {
  private static final Pattern FIELD = Pattern.compile("\\p{Ll}[\\p{L}\\d_]{0,63}");
  private static final Pattern TYPE = Pattern.compile("\\p{Lu}[\\p{L}\\d_]{0,63}");

  /** Java's own, and the words of DRL and MVEL that cannot start a constraint or a field. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          abstract assert boolean break byte case catch char class const continue default do double
          else enum extends false final finally float for goto if implements import instanceof int
          interface long native new null package private protected public return short static
          strictfp super switch synchronized this throw throws transient true try var void volatile
          while accumulate acc and collect contains convertable_to declare def empty end eval excludes exists
          forall foreach from function in is isdef matches memberOf nil not or over rule
          drools kcontext soundslike strsim then until when with"""
              .split("\\s+"));

  private FieldNames() {}

  /** What keeps this from being a field's name, in words that can follow it. */
  static Optional<String> flawOfField(String name) {
    if (RESERVED.contains(name)) {
      return Optional.of(
          "is a word of Java or of the rule language. Rename it, such as %sValue.".formatted(name));
    }
    return FIELD.matcher(name).matches()
        ? Optional.empty()
        : Optional.of(
            "cannot be a field's name. Use up to 64 letters, digits and _, with a small letter first, as in lengthM.");
  }

  static Optional<String> flawOfType(String name) {
    return TYPE.matcher(name).matches()
        ? Optional.empty()
        : Optional.of(
            "cannot be the name of a type of fact. Use up to 64 letters, digits and _, with a capital first, as in TimberGrade.");
  }

  /** "Length (m)" is lengthM, and "ROLE" is role. A name that will do stays as it is. */
  static String ofHeading(String heading) {
    StringBuilder name = new StringBuilder();
    for (String word : heading.split("[^\\p{L}\\p{M}\\p{N}_]+", -1)) {
      if (!word.isEmpty()) {
        boolean isShouted = word.equals(word.toUpperCase(Locale.ROOT));
        String plain = isShouted ? word.toLowerCase(Locale.ROOT) : word;
        char first = plain.charAt(0);
        name.append(name.isEmpty() ? Character.toLowerCase(first) : Character.toUpperCase(first))
            .append(plain.substring(1));
      }
    }
    return name.toString();
  }

  /** The file "timber grades" gives the type TimberGrades. */
  static String ofFile(String stem) {
    return Stream.of(stem.split("[ -]+", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining());
  }
}
