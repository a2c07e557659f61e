package org.plumbline.rules;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is wrong with a site's rules, found before they decide anything.
 *
 * @param rules the rules, ready to run, unless there is an error
 */
public record RuleCheck(List<Mistake> mistakes, Optional<Rules> rules) {
  public static RuleCheck of(Path folder) {
    return of(folder, Set.of());
  }

  /** The same for a reload, which need not provoke the files that are in force already. */
  public static RuleCheck ofChanges(Path folder, RuleBook inForce) {
    return of(folder, inForce.files().stream().map(Drl::file).collect(Collectors.toSet()));
  }

  private static RuleCheck of(Path folder, Set<RuleFile> trusted) {
    SiteFolder site = new SiteFolder(folder);
    try {
      Engine engine = new Engine(RuleBook.read(site));
      Mistakes.refuse(RuleTrial.endlessRules(engine, trusted));
      return new RuleCheck(
          Stream.concat(site.overlooked().stream(), RuleWarnings.about(engine.book).stream())
              .toList(),
          Optional.of(new Rules(engine)));
    } catch (Mistakes mistakes) {
      return new RuleCheck(mistakes.all(), Optional.empty());
    }
  }

  /**
   * Takes the built-in rules through the steps of a reload, each of which is several times slower
   * the first time.
   *
   * @param isWanted asked between the steps
   */
  public static void preload(BooleanSupplier isWanted) {
    RuleBook book = RuleBook.builtIn();
    List<List<Drl>> groups =
        book.groups().stream().sorted(Comparator.comparingInt(List::size)).toList();
    Stream.<Runnable>of(
            () -> RuleCompiler.compile(groups.get(0), book),
            () -> new Engine(book),
            () -> RuleCompiler.compile(groups.get(groups.size() - 1), book))
        .takeWhile(step -> isWanted.getAsBoolean())
        .forEach(Runnable::run);
  }
}
