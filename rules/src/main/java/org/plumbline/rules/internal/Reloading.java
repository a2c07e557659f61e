package org.plumbline.rules.internal;

import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.plumbline.input.BadInput;
import org.plumbline.rules.RuleBook;
import org.plumbline.rules.RuleCheck;
import org.plumbline.rules.RuleFailure;
import org.plumbline.rules.Rules;

/**
 * The steps by which rules are compiled and tried in one process, and loaded in another. Compiled
 * rules travel as the bytes of each group of files, under the digest of its text.
 */
public interface Reloading {
  /** It is made by name, because it needs the engine's classes, and those are not public. */
  static Reloading steps() {
    try {
      Constructor<?> maker =
          Class.forName("org.plumbline.rules.ReloadSteps").getDeclaredConstructor();
      maker.setAccessible(true);
      return (Reloading) maker.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Reads a folder beside a running cell, and so refuses one that is too large.
   *
   * @throws BadInput when it cannot be read
   */
  SavedRules read(Path folder);

  /** The same at a start or for a command, where only each file has a limit. */
  SavedRules readAll(Path folder);

  /**
   * Compiles them here and now.
   *
   * @throws BadInput when they have mistakes
   */
  Rules compile(SavedRules saved);

  /** The same as far as their text, which needs no compiler. */
  RuleBook outline(SavedRules saved);

  /** What {@code rules check} finds. */
  RuleCheck check(SavedRules saved);

  SavedRules textOf(Rules rules);

  Map<String, byte[]> compiled(Rules rules);

  /**
   * Checks the rules as {@code rules check} does, in a process that is there for nothing else.
   *
   * @param inForce groups that need be neither compiled nor tried again
   * @param doing is told what comes next, in words that can follow "while"
   * @throws RuleFailure when a rule does not come to an end, and may have damaged the process
   */
  RuleCheck check(SavedRules saved, Map<String, byte[]> inForce, Consumer<String> doing);

  /** Loads rules that have passed, with every one of their groups. It compiles nothing. */
  Rules load(SavedRules saved, Map<String, byte[]> compiled);
}
