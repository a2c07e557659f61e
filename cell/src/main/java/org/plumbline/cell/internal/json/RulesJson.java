package org.plumbline.cell.internal.json;

import static org.plumbline.cell.internal.json.Json.each;

import java.util.List;
import org.plumbline.rules.RuleBook;
import org.plumbline.rules.internal.book.Book;

/** A set of rules. */
public record RulesJson(String version, List<String> overrides, List<Rule> rules) {
  public record Rule(String name, String file, int line, String origin, boolean off, String why) {}

  public static RulesJson of(Book book) {
    return new RulesJson(book.version(), book.overrides(), each(book.entries(), RulesJson::rule));
  }

  public static Rule rule(RuleBook.Entry rule) {
    String origin = rule.isBuiltIn() ? "built_in" : "site";
    return new Rule(rule.name(), rule.file(), rule.line(), origin, rule.isOff(), rule.why());
  }
}
