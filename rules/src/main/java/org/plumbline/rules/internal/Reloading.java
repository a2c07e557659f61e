package org.plumbline.rules.internal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.plumbline.rules.RuleCheck;
import org.plumbline.rules.Rules;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.compile.CompiledRuleCache;
import org.plumbline.rules.internal.compile.CompiledRules;
import org.plumbline.rules.internal.drl.SavedRules;
import org.plumbline.rules.internal.run.Engine;
import org.plumbline.rules.internal.run.Watchdog;

/**
 * The steps by which rules are compiled and tried in one process, and loaded in another. Compiled
 * rules travel as the bytes of each group of files, under the digest of its text.
 */
public final class Reloading {
  private Reloading() {}

  public static Map<String, byte[]> compiled(Rules rules) {
    Map<String, byte[]> groups = new HashMap<>();
    rules.engine().compiled.forEach((digest, group) -> groups.put(digest, group.bytes));
    return groups;
  }

  /**
   * Checks the rules as {@code rules check} does, in a process that is there for nothing else.
   *
   * @param inForce groups that need be neither compiled nor tried again
   * @param doing is told what comes next, in words that can follow "while"
   * @throws RuleFailure when a rule does not come to an end, and may have damaged the process
   */
  public static RuleCheck check(
      SavedRules saved, Map<String, byte[]> inForce, Consumer<String> doing) {
    Watchdog.allowForLowPriority();
    inForce.forEach((digest, bytes) -> CompiledRuleCache.keep(digest, new CompiledRules(bytes)));
    return Loading.check(saved, inForce.keySet(), doing);
  }

  /** Loads rules that have passed, with every one of their groups. It compiles nothing. */
  public static Rules load(SavedRules saved, Map<String, byte[]> compiled) {
    Engine engine =
        new Engine(
            Book.read(saved),
            group -> new CompiledRules(requireNonNull(compiled.get(Book.digest(group)))));
    engine.compiled.forEach(CompiledRuleCache::keep);
    return new Rules(engine);
  }
}
