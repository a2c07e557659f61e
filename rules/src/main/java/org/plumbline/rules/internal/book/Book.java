package org.plumbline.rules.internal.book;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.input.Sha256;
import org.plumbline.input.Spelling;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.RuleBook;
import org.plumbline.rules.internal.drl.Contents;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Mistakes;
import org.plumbline.rules.internal.drl.RuleFile;
import org.plumbline.rules.internal.drl.SavedRules;
import org.plumbline.rules.internal.facts.Catalogue;

/**
 * The outlines of the files in force, and the groups in which they are compiled. {@link RuleBook}
 * is its front.
 */
public final class Book {
  private static final class BuiltIn {
    static final Book BOOK =
        new Book(
            SavedRules.NONE, checked(RuleFiles.builtIn().stream().map(Drl::of).toList()), Set.of());
  }

  private static final int VERSION_DIGITS = 10;

  public final SavedRules saved;
  public final CellRules overCell;
  private final List<Drl> written;
  private final Set<String> off;
  private final List<Drl> files;
  private final Map<String, Drl.Block> rules = new LinkedHashMap<>();
  private final String version;
  private final Map<String, Set<String>> wordsByRule = new ConcurrentHashMap<>();

  private Book(SavedRules saved, List<Drl> written, Set<String> off) {
    this.saved = saved;
    this.written = written;
    this.off = off;
    files = written.stream().map(file -> file.without(off)).toList();
    files.forEach(file -> file.rules.forEach(rule -> rules.put(rule.name(), rule)));
    overCell = CellRules.in(files);
    version = digest(files).substring(0, VERSION_DIGITS);
  }

  public static Book builtIn() {
    return BuiltIn.BOOK;
  }

  public static Book read(SavedRules saved) {
    List<Drl> written = checked(RuleFiles.withSite(saved).stream().map(Book::outline).toList());
    Set<String> off =
        saved.files().stream()
            .filter(file -> file.name().equals(RuleFolder.OFF))
            .findFirst()
            .map(list -> turnedOff(list, written))
            .orElse(Set.of());
    return new Book(saved, written, off);
  }

  public List<RuleBook.Entry> entries() {
    return written.stream()
        .flatMap(file -> file.rules.stream())
        .map(
            rule ->
                new RuleBook.Entry(
                    rule.name(),
                    rule.code().file.path(),
                    rule.shownLine(),
                    rule.code().file.origin() == RuleFile.Origin.BUILT_IN,
                    off.contains(rule.name()),
                    rule.why()))
        .toList();
  }

  public String version() {
    return version;
  }

  public List<String> overrides() {
    List<String> overrides = new ArrayList<>();
    for (Drl file : written) {
      if (file.file().name().equals(SiteTypes.FILE)) {
        continue;
      }
      switch (file.file().origin()) {
        case ADDED ->
            overrides.add(
                file.file().shortPath()
                    + " adds "
                    + file.rules.size()
                    + (file.rules.size() == 1 ? " rule" : " rules"));
        case REPLACES ->
            overrides.add(file.file().shortPath() + " replaces the built-in " + file.file().name());
        case COPY, BUILT_IN -> {}
      }
    }
    List<String> copies =
        written.stream()
            .map(Drl::file)
            .filter(file -> file.origin() == RuleFile.Origin.COPY)
            .map(RuleFile::name)
            .toList();
    if (!copies.isEmpty()) {
      overrides.add("unchanged copies stand in for the built-in " + String.join(", ", copies));
    }
    off.forEach(name -> overrides.add("the rule \"" + name + "\" is turned off"));
    return overrides;
  }

  public List<Drl> files() {
    return files;
  }

  /** The files whose text is the site's own. */
  public List<Drl> edited() {
    return files.stream().filter(file -> file.file().isEdited()).toList();
  }

  /** The rules in force by name, in the order in which they fire. */
  public Map<String, Drl.Block> rules() {
    return rules;
  }

  /** The names that a rule's conditions mention. */
  public Set<String> wordsOf(Drl.Block rule) {
    return wordsByRule.computeIfAbsent(rule.name(), name -> rule.code().words(rule.when()));
  }

  /** The rules that it extends, from the topmost, and then itself. */
  public List<Drl.Block> lineage(Drl.Block rule) {
    List<Drl.Block> line = new ArrayList<>();
    for (Drl.Block each = rule;
        each != null && !line.contains(each);
        each = rules.get(each.parent())) {
      line.add(0, each);
    }
    return line;
  }

  public boolean isOff(String rule) {
    return off.contains(rule);
  }

  /** All that there is to compile. A file with both kinds of rule is there twice, with either. */
  public List<List<Drl>> groups() {
    return Stream.concat(questionGroups().stream(), cellGroups().stream()).toList();
  }

  public List<List<Drl>> questionGroups() {
    return grouped(files.stream().map(file -> file.without(overCell.exclusive())).toList());
  }

  /** The groups of the rules over the whole cell, with only those rules left in them. */
  public List<List<Drl>> cellGroups() {
    if (overCell.names().isEmpty()) {
      return List.of();
    }
    Set<String> others = new HashSet<>(rules.keySet());
    others.removeAll(overCell.names());
    // A built-in file is needed only for a function or a fact that it defines.
    List<Drl> kept =
        files.stream()
            .filter(
                file ->
                    file.file().isEdited() || edited().stream().anyMatch(own -> uses(own, file)))
            .map(file -> file.without(others))
            .toList();
    return grouped(kept).stream()
        .filter(group -> group.stream().anyMatch(file -> !file.rules.isEmpty()))
        .toList();
  }

  /** The files in sets that share no function or declared fact, and so can be compiled apart. */
  private static List<List<Drl>> grouped(List<Drl> files) {
    List<List<Drl>> groups = new ArrayList<>();
    for (Drl file : files) {
      List<List<Drl>> joined =
          groups.stream()
              .filter(
                  group -> group.stream().anyMatch(other -> uses(file, other) || uses(other, file)))
              .toList();
      groups.removeAll(joined);
      groups.add(Stream.concat(joined.stream().flatMap(List::stream), Stream.of(file)).toList());
    }
    return groups;
  }

  public static String digest(List<Drl> files) {
    String all =
        files.stream()
            .map(file -> file.file().name() + '\0' + file.file().text().stripTrailing() + '\0')
            .collect(Collectors.joining());
    return HexFormat.of().formatHex(Sha256.of(all));
  }

  private static boolean uses(Drl user, Drl owner) {
    return owner.definitions.stream()
            .anyMatch(
                each -> each.kind() != Contents.Kind.AMENDMENT && user.words.contains(each.name()))
        || user.rules.stream()
            .anyMatch(
                rule -> !rule.parent().isEmpty() && owner.rules.stream().anyMatch(rule::isChildOf));
  }

  /** A file that the site leaves as it is has been outlined already. */
  private static Drl outline(RuleFile file) {
    return builtIn().written.stream()
        .filter(usual -> usual.file().equals(file))
        .findFirst()
        .orElseGet(() -> Drl.of(file));
  }

  private static List<Drl> checked(List<Drl> outlines) {
    Mistakes.refuse(outlines.stream().flatMap(file -> file.mistakes.stream()).toList());
    Mistakes.refuse(outlines.stream().flatMap(file -> takenNames(file, outlines)).toList());
    Mistakes.refuse(duplicates(outlines));
    return outlines;
  }

  /** A site's fact would take the place of one that a built-in file uses and does not import. */
  private static Stream<Mistake> takenNames(Drl file, List<Drl> files) {
    return file.definitions.stream()
        .filter(
            each ->
                file.file().isEdited()
                    && each.isFact()
                    && Catalogue.imported(each.name()).isPresent())
        .filter(
            each ->
                files.stream()
                    .anyMatch(
                        other ->
                            !other.file().isEdited()
                                && other.words.contains(each.name())
                                && other.imports.keySet().stream()
                                    .noneMatch(path -> path.endsWith("." + each.name()))))
        .map(
            each ->
                file.code.mistakeAt(
                    each.offset(),
                    each.name()
                        + " is one of Plumbline's facts, and cannot be declared again. Give yours another name."));
  }

  /** The site's own files come last, so that a duplicate is reported where it can be changed. */
  private static List<Mistake> duplicates(List<Drl> files) {
    Map<String, String> places = new HashMap<>();
    List<Mistake> found = new ArrayList<>();
    for (Drl file :
        files.stream().sorted(Comparator.comparing((Drl each) -> each.file().origin())).toList()) {
      BiConsumer<String, Integer> claim =
          (name, offset) -> {
            String first = places.putIfAbsent(name, file.file().place(file.code.lineAt(offset)));
            if (first != null) {
              found.add(
                  file.code.mistakeAt(
                      offset,
                      name.replaceFirst("^\\S* ", "")
                          + " is already at "
                          + first
                          + ". Give this one another name."));
            }
          };
      file.rules.forEach(
          rule -> claim.accept(" a rule named \"" + rule.name() + "\"", rule.all().from()));
      file.definitions.stream()
          .filter(each -> each.isFunction() || each.isFact())
          .forEach(
              each ->
                  claim.accept(
                      file.packageName
                          + " a "
                          + (each.isFunction() ? "function" : "fact")
                          + " named "
                          + each.name(),
                      each.offset()));
    }
    return found;
  }

  private static Set<String> turnedOff(SavedRules.File list, List<Drl> files) {
    List<String> known =
        files.stream().flatMap(file -> file.rules.stream()).map(Drl.Block::name).toList();
    List<String> lines = list.text().lines().toList();
    Set<String> off = new LinkedHashSet<>();
    List<Mistake> unknown = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String name =
          lines
              .get(i)
              .replace('\u00A0', ' ')
              .replace('\u2019', '\'')
              .strip()
              .replaceAll("^[\"\u201C]|[\"\u201D]$", "");
      Optional<String> rule = known.stream().filter(name::equalsIgnoreCase).findFirst();
      rule.ifPresent(off::add);
      if (rule.isEmpty() && !name.isEmpty() && !name.startsWith("#") && !name.startsWith("//")) {
        unknown.add(
            new Mistake(
                list.path(),
                i + 1,
                "there is no such rule to turn off. " + Spelling.suggest(name, known),
                lines.get(i),
                false));
      }
    }
    Mistakes.refuse(unknown);
    return off;
  }
}
