package org.plumbline.rules;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.plumbline.input.BadInput;
import org.plumbline.rules.internal.Reloading;
import org.plumbline.rules.internal.SavedRules;

/** What stands behind {@link Reloading#steps}. */
final class ReloadSteps implements Reloading {
  @Override
  public SavedRules read(Path folder) {
    SiteFolder site = new SiteFolder(folder);
    site.requireQuickToRead();
    return site.read();
  }

  @Override
  public SavedRules readAll(Path folder) {
    return new SiteFolder(folder).read();
  }

  @Override
  public Rules compile(SavedRules saved) {
    return Rules.of(saved);
  }

  @Override
  public RuleBook outline(SavedRules saved) {
    try {
      return RuleBook.read(saved);
    } catch (Mistakes mistakes) {
      throw new BadInput(requireNonNull(mistakes.getMessage()), mistakes);
    }
  }

  @Override
  public RuleCheck check(SavedRules saved) {
    return RuleCheck.of(saved, Set.of());
  }

  @Override
  public SavedRules textOf(Rules rules) {
    return rules.book().saved;
  }

  @Override
  public Map<String, byte[]> compiled(Rules rules) {
    Map<String, byte[]> groups = new HashMap<>();
    rules.engine.compiled.forEach((digest, group) -> groups.put(digest, group.bytes));
    return groups;
  }

  @Override
  public RuleCheck check(SavedRules saved, Map<String, byte[]> inForce, Consumer<String> doing) {
    Watchdog.allowForLowPriority();
    inForce.forEach((digest, bytes) -> CompiledRuleCache.keep(digest, new CompiledRules(bytes)));
    return RuleCheck.of(saved, inForce.keySet(), doing);
  }

  @Override
  public Rules load(SavedRules saved, Map<String, byte[]> compiled) {
    Engine engine =
        new Engine(
            RuleBook.read(saved),
            group -> new CompiledRules(requireNonNull(compiled.get(RuleBook.digest(group)))));
    engine.compiled.forEach(CompiledRuleCache::keep);
    return new Rules(engine);
  }
}
