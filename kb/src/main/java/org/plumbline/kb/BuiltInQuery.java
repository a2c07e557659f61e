package org.plumbline.kb;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.input.Spelling;
import org.plumbline.input.TextFile;

/** A query that ships with Plumbline. Its first line is a comment that says what it answers. */
public record BuiltInQuery(String name, String text) {
  public static final List<BuiltInQuery> ALL =
      Stream.of(
              "progress",
              "frontier",
              "blocked",
              "unsupported",
              "parked",
              "robots",
              "load",
              "installed-by",
              "interventions",
              "failures",
              "holds",
              "cut-list",
              "openings",
              "timeline")
          .map(
              name ->
                  new BuiltInQuery(
                      name, TextFile.resource(BuiltInQuery.class, "queries/" + name + ".rq")))
          .toList();

  public static Optional<BuiltInQuery> named(String name) {
    return ALL.stream()
        .filter(query -> query.name.equalsIgnoreCase(name.replace('_', '-')))
        .findFirst();
  }

  public static String suggestFor(String name) {
    return Spelling.suggest(name, ALL.stream().map(BuiltInQuery::name).toList());
  }

  public String about() {
    return text.substring("# ".length(), text.indexOf('\n'));
  }
}
