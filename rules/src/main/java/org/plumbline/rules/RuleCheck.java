package org.plumbline.rules;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is wrong with a site's rules, found before they decide anything.
 *
 * @param rules the rules, ready to run, unless there is an error
 */
public record RuleCheck(List<Mistake> mistakes, Optional<Rules> rules) {
  public static RuleCheck of(Path folder) {
    SiteFolder site = new SiteFolder(folder);
    try {
      Engine engine = new Engine(RuleBook.read(site));
      Mistakes.refuse(Provocation.endlessRules(engine));
      return new RuleCheck(
          Stream.concat(site.overlooked().stream(), Doubts.about(engine.book).stream()).toList(),
          Optional.of(new Rules(engine)));
    } catch (Mistakes mistakes) {
      return new RuleCheck(mistakes.all(), Optional.empty());
    }
  }

  /** Has the compiler load and warm itself, which takes far longer than a later compile does. */
  public static void preload() {
    RuleBook book = RuleBook.builtIn();
    RuleCompiler.compile(book.groups().get(book.groups().size() - 1), book);
  }
}
