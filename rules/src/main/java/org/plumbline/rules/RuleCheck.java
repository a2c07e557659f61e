package org.plumbline.rules;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.rules.internal.Loading;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.book.RuleFolder;
import org.plumbline.rules.internal.compile.RuleCompiler;
import org.plumbline.rules.internal.drl.Drl;

/**
 * What is wrong with a site's rules, found before they decide anything.
 *
 * @param rules the rules, ready to run, unless there is an error
 */
public record RuleCheck(List<Mistake> mistakes, Optional<Rules> rules) {
  public static RuleCheck of(Path folder) {
    return Loading.check(new RuleFolder(folder).read(), Set.of());
  }

  /** The same for a reload, which need not provoke the files that are in force already. */
  public static RuleCheck ofChanges(Path folder, RuleBook inForce) {
    Set<String> groups =
        inForce.book.groups().stream().map(Book::digest).collect(Collectors.toSet());
    return Loading.check(new RuleFolder(folder).read(), groups);
  }

  /**
   * Compiles some of the built-in rules, since the compiler is several times slower the first time.
   *
   * @param isWanted asked between the steps
   */
  public static void preload(BooleanSupplier isWanted) {
    Book book = Book.builtIn();
    List<List<Drl>> groups =
        book.groups().stream().sorted(Comparator.comparingInt(List::size)).toList();
    Stream.of(groups.get(0), groups.get(groups.size() - 1))
        .takeWhile(group -> isWanted.getAsBoolean())
        .forEach(group -> RuleCompiler.compile(group, book));
  }
}
