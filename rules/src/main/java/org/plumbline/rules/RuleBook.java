package org.plumbline.rules;

import java.nio.file.Path;
import java.util.List;
import org.plumbline.rules.internal.Loading;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.book.RuleFolder;

/**
 * The text of a set of rules: the built-in files, with what a site adds, replaces and turns off.
 */
public final class RuleBook {
  /**
   * One rule.
   *
   * @param why the comment above it
   */
  public record Entry(
      String name, String file, int line, boolean isBuiltIn, boolean isOff, String why) {}

  final Book book;

  RuleBook(Book book) {
    this.book = book;
  }

  public static RuleBook builtIn() {
    return new RuleBook(Book.builtIn());
  }

  /** The built-in rules with those of a site's folder. It does not compile them. */
  public static RuleBook withSite(Path folder) {
    return new RuleBook(Loading.outline(new RuleFolder(folder).read()));
  }

  /** Every rule, in the order in which they fire. */
  public List<Entry> entries() {
    return book.entries();
  }

  /**
   * A digest of the text in force. It does not depend on the folder, the encoding or line endings.
   */
  public String version() {
    return book.version();
  }

  /** Each way in which the site departs from the built-in rules, as a sentence. */
  public List<String> overrides() {
    return book.overrides();
  }
}
