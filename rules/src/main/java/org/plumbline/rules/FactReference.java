package org.plumbline.rules;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.input.TextFile;
import org.plumbline.rules.internal.facts.Catalogue;
import org.plumbline.rules.internal.facts.Question;

/** The reference of facts, as it is generated from their source and shipped beside the rules. */
public final class FactReference {
  private static final String FIRST_FACT = "\n## Facts\n";

  private FactReference() {}

  /** Each question, with the facts that it is given and those that are read from it. */
  public static String questions() {
    return Arrays.stream(Question.values())
        .map(
            question ->
                question.words
                    + "\n  Given: "
                    + names(question.given)
                    + "\n  Read:  "
                    + names(question.answers))
        .collect(
            Collectors.joining(
                "\n\n", "", "\n\n'plumbline rules facts Member' shows one fact's fields."));
  }

  /** One fact's section. */
  public static String of(String fact) {
    String page = TextFile.resource(FactReference.class, "/facts.md");
    Map<String, String> sections = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Stream.of(page.substring(page.indexOf(FIRST_FACT)).split("\n### "))
        .skip(1)
        .forEach(
            section ->
                sections.put(
                    section.lines().findFirst().orElseThrow(),
                    section.replaceAll("(?s)\n## .*", "").strip()));
    String section = sections.get(fact);
    if (section == null) {
      throw new BadInput(
          "There is no fact '" + fact + "'. " + Spelling.suggest(fact, sections.keySet()));
    }
    return section.replaceAll("\\[([^]]+)]\\(#[^)]*\\)", "$1");
  }

  private static String names(List<Class<?>> types) {
    return types.stream().map(Catalogue::nameOf).collect(Collectors.joining(", "));
  }
}
