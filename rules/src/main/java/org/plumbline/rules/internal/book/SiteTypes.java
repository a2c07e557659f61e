package org.plumbline.rules.internal.book;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.internal.SiteKnowledge;
import org.plumbline.ontology.internal.SiteType;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Mistakes;
import org.plumbline.rules.internal.drl.RuleFile;
import org.plumbline.rules.internal.drl.SavedRules;
import org.plumbline.rules.internal.drl.Scope;
import org.plumbline.rules.internal.facts.Catalogue;
import org.plumbline.rules.internal.facts.FactType;

/** Gives rules the types of a site's knowledge, as one generated file of declarations. */
public final class SiteTypes {

  /** No file of a site's has this name, since it does not end in .drl. */
  static final String FILE = "types of fact";

  private SiteTypes() {}

  /** The file, if there are any types. It has no comments, so that only a change of type counts. */
  static Optional<RuleFile> file(SavedRules saved) {
    SiteKnowledge knowledge = saved.knowledge();
    if (knowledge.types().isEmpty()) {
      return Optional.empty();
    }
    refuseClashes(saved);
    String text =
        knowledge.types().stream()
            .sorted(
                Comparator.comparingInt((SiteType type) -> type.lineage().size())
                    .thenComparing(SiteType::name))
            .map(type -> declaration(type, knowledge))
            .collect(Collectors.joining("", "package " + FactType.SITE_PACKAGE + ";\n", ""));
    String path = Path.of(knowledge.folder(), FILE).toString();
    return Optional.of(new RuleFile(FILE, path, text, RuleFile.Origin.ADDED));
  }

  /** What has no effect in the knowledge, and the rules that would need its facts in a question. */
  public static Stream<Mistake> warnings(Book book) {
    SiteKnowledge knowledge = book.saved.knowledge();
    List<Mistake> found = new ArrayList<>();
    knowledge.unused().forEach(remark -> found.add(at(remark.place(), remark.what())));
    for (Drl.Block rule : book.rules().values()) {
      if (book.overCell.names().contains(rule.name())
          && !book.overCell.exclusive().contains(rule.name())) {
        Set<String> words = book.wordsOf(rule);
        knowledge.types().stream()
            .map(SiteType::name)
            .filter(words::contains)
            .findFirst()
            .map(
                "this rule also serves a question, which is given no %s. Only rules over the whole cell see the site's facts."
                    ::formatted)
            .ifPresent(what -> found.add(rule.mistake(what)));
      }
    }
    return found.stream().map(Mistakes::asWarning);
  }

  private static String declaration(SiteType type, SiteKnowledge knowledge) {
    Optional<SiteType> parent = type.parent().flatMap(knowledge::type);
    List<String> inherited = parent.map(SiteType::fieldNames).orElse(List.of());
    StringBuilder text = new StringBuilder("declare " + type.name());
    text.append(parent.map(it -> " extends " + it.name()).orElse("")).append('\n');
    for (String name : type.fieldNames()) {
      if (!inherited.contains(name)) {
        Class<?> javaType =
            type.field(name).map(SiteType.Field::kind).orElse(SiteType.Kind.TEXT).javaType;
        text.append("  %s : %s\n".formatted(name, javaType.getName().replace("java.lang.", "")));
      }
    }
    return text.append("end\n").toString();
  }

  private static void refuseClashes(SavedRules saved) {
    List<Mistake> found = new ArrayList<>();
    for (SiteType type : saved.knowledge().types()) {
      clashOf(type.name(), saved)
          .map(
              other ->
                  "the name %s is taken by %s. Rename the class or the table, such as to Site%1$s."
                      .formatted(type.name(), other))
          .ifPresent(what -> found.add(at(type.place(), what)));
    }
    Mistakes.refuse(found);
  }

  private static Optional<String> clashOf(String name, SavedRules saved) {
    if (Catalogue.imported(name).isPresent()) {
      return Optional.of("one of Plumbline's facts");
    } else if (Scope.load("java.lang." + name).isPresent()) {
      return Optional.of("a class of Java");
    }
    // Drools makes a class of each function, and MVEL has an Array of its own.
    String function = Character.toLowerCase(name.charAt(0)) + name.substring(1);
    if (name.equals("Array")
        || Book.builtIn().files().stream().anyMatch(file -> file.words.contains(name))) {
      return Optional.of("the rule language or the built-in rules");
    }
    Pattern defined =
        Pattern.compile(
            "(?m)^[ \\t]*(declare\\s+(enum\\s+)?%s\\b|function\\s+\\S+\\s+%s\\s*\\()"
                .formatted(name, function));
    return saved.files().stream()
        .filter(file -> defined.matcher(file.text()).find())
        .findFirst()
        .map(file -> "a declaration in " + file.path());
  }

  private static Mistake at(SiteKnowledge.Place place, String what) {
    return new Mistake(place.file(), place.line(), what, "", false);
  }
}
