package org.plumbline.rules.internal.compile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.drl.BuildCache;
import org.plumbline.rules.internal.drl.Drl;

/**
 * Keeps each group of compiled files, in memory and between runs, so that an edit compiles only its
 * own.
 */
public final class CompiledRuleCache {

  private static final int MOST_IN_MEMORY = 64;

  /** In the order of use. */
  private static final Map<String, CompiledRules> RECENT =
      new LinkedHashMap<>(MOST_IN_MEMORY, 0.75f, true);

  private CompiledRuleCache() {}

  public static synchronized CompiledRules loadOrCompile(List<Drl> group, Book book) {
    String digest = Book.digest(group);
    CompiledRules rules = RECENT.get(digest);
    if (rules == null) {
      rules = BuildCache.load(digest).map(CompiledRules::new).orElse(null);
      if (rules == null) {
        rules = RuleCompiler.compile(group, book);
        BuildCache.save(digest, rules.bytes);
      }
      remember(digest, rules);
    }
    return rules;
  }

  /** Takes in a group that another process compiled. */
  public static synchronized void keep(String digest, CompiledRules rules) {
    if (RECENT.get(digest) == null) {
      BuildCache.save(digest, rules.bytes);
      remember(digest, rules);
    }
  }

  private static void remember(String digest, CompiledRules rules) {
    RECENT.put(digest, rules);
    if (RECENT.size() > MOST_IN_MEMORY) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
  }
}
