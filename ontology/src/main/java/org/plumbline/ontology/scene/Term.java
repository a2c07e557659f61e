package org.plumbline.ontology.scene;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name with arguments, as actions and relations are written: Place(a, b). */
public record Term(String name, List<String> args) {
  /** Its groups are the name and, if there are brackets, what is between them. */
  public static final Pattern SYNTAX =
      Pattern.compile("([A-Za-z][A-Za-z_]*+)(?:\\s*+\\(([^()]*+)\\))?");

  private static final Pattern QUOTES = Pattern.compile("^['\"]|['\"]$");

  public static Optional<Term> parse(String text) {
    Matcher match = SYNTAX.matcher(text.strip());
    return match.matches() ? Optional.of(of(match)) : Optional.empty();
  }

  /** The term that {@link #SYNTAX} has just matched. Quotes around an argument are dropped. */
  public static Term of(Matcher match) {
    String args = Objects.requireNonNullElse(match.group(2), "");
    return new Term(
        match.group(1),
        args.isBlank()
            ? List.of()
            : Arrays.stream(args.split(",", -1))
                .map(arg -> QUOTES.matcher(arg.strip()).replaceAll(""))
                .toList());
  }

  @Override
  public String toString() {
    return args.isEmpty() ? name : name + "(" + String.join(", ", args) + ")";
  }
}
