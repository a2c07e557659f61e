package org.plumbline.rules;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.rules.internal.SavedRules;

/**
 * What is wrong with a site's rules, found before they decide anything.
 *
 * @param rules the rules, ready to run, unless there is an error
 */
public record RuleCheck(List<Mistake> mistakes, Optional<Rules> rules) {
  public static RuleCheck of(Path folder) {
    return of(new SiteFolder(folder).read(), Set.of());
  }

  /** The same for a reload, which need not provoke the files that are in force already. */
  public static RuleCheck ofChanges(Path folder, RuleBook inForce) {
    Set<String> groups =
        inForce.groups().stream().map(RuleBook::digest).collect(Collectors.toSet());
    return of(new SiteFolder(folder).read(), groups);
  }

  static RuleCheck of(SavedRules saved, Set<String> trustedGroups) {
    try {
      return of(saved, trustedGroups, step -> {});
    } catch (RuleFailure endless) {
      return new RuleCheck(List.of(requireNonNull(endless.mistake)), Optional.empty());
    }
  }

  /** A whole group is trusted or tried, since one file's function may be another's undoing. */
  static RuleCheck of(SavedRules saved, Set<String> trustedGroups, Consumer<String> doing) {
    try {
      RuleBook book = RuleBook.read(saved);
      List<Drl> changed =
          book.groups().stream()
              .filter(group -> !trustedGroups.contains(RuleBook.digest(group)))
              .flatMap(List::stream)
              .filter(file -> file.file().isEdited())
              .toList();
      doing.accept(
          changed.stream()
              .map(file -> " " + file.file().shortPath())
              .collect(Collectors.joining(",", "compiling", "")));
      Engine engine = new Engine(book);
      Mistakes.refuse(
          changed.stream()
              .flatMap(file -> HarmfulCalls.startingThreads(file, book.files()))
              .toList());
      RuleTrial.refuseEndless(engine, changed, doing);
      List<Mistake> overlooked =
          saved.folder().isEmpty()
              ? List.of()
              : new SiteFolder(Path.of(saved.folder())).overlooked();
      return new RuleCheck(
          Stream.of(
                  overlooked.stream(), SiteTypes.warnings(book), RuleWarnings.about(book).stream())
              .flatMap(some -> some)
              .toList(),
          Optional.of(new Rules(engine)));
    } catch (Mistakes mistakes) {
      return new RuleCheck(mistakes.all(), Optional.empty());
    }
  }

  /**
   * Compiles some of the built-in rules, since the compiler is several times slower the first time.
   *
   * @param isWanted asked between the steps
   */
  public static void preload(BooleanSupplier isWanted) {
    RuleBook book = RuleBook.builtIn();
    List<List<Drl>> groups =
        book.groups().stream().sorted(Comparator.comparingInt(List::size)).toList();
    Stream.of(groups.get(0), groups.get(groups.size() - 1))
        .takeWhile(group -> isWanted.getAsBoolean())
        .forEach(group -> RuleCompiler.compile(group, book));
  }
}
