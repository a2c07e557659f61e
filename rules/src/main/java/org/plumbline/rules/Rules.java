package org.plumbline.rules;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.kie.api.KieBase;
import org.kie.api.event.rule.AgendaEventListener;
import org.kie.api.event.rule.RuleRuntimeEventListener;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.ConsequenceException;

/**
 * The compiled rules. Each run starts from the facts that it is given and keeps nothing, so the
 * knowledge base stays the only memory.
 */
public final class Rules {
  private static final int FIRINGS_PER_FACT = 100;
  private static final int SPARE_FIRINGS = 10_000;

  private static final class BuiltIn {
    static final Rules RULES = new Rules(RuleFile.builtIn());
  }

  private final KieBase base;

  private Rules(List<RuleFile> files) {
    base = CompiledRuleCache.loadOrCompile(files).toBase();
  }

  public static Rules builtIn() {
    return BuiltIn.RULES;
  }

  /** The built-in rules and a site's. A site's file replaces the built-in one of the same name. */
  public static Rules withSite(Path folder) {
    return new Rules(RuleFile.withSite(folder));
  }

  /**
   * Fires the rules on these facts until none is left to fire.
   *
   * @throws RuleFailure when a rule throws or keeps firing
   */
  public Conclusions run(Collection<?> facts) {
    Tracer tracer = new Tracer();
    int limit = SPARE_FIRINGS + FIRINGS_PER_FACT * facts.size();
    if (fire(facts, tracer, limit) >= limit) {
      throw new RuleFailure(
          tracer.lastRule() + " keeps firing. Add a condition that its own result makes false.",
          null);
    }
    return tracer.conclusions();
  }

  private int fire(Collection<?> facts, Tracer tracer, int limit) {
    KieSession session = base.newKieSession();
    try {
      facts.forEach(session::insert);
      session.addEventListener((AgendaEventListener) tracer);
      session.addEventListener((RuleRuntimeEventListener) tracer);
      return session.fireAllRules(limit);
    } catch (ConsequenceException e) {
      throw new RuleFailure(tracer.lastRule() + " failed in its 'then' part: " + rootMessage(e), e);
    } catch (RuntimeException e) {
      throw new RuleFailure("a rule failed in its 'when' part: " + e.getMessage(), e);
    } finally {
      session.dispose();
    }
  }

  private static String rootMessage(Throwable error) {
    Throwable cause = error.getCause();
    return cause == null ? String.valueOf(error.getMessage()) : rootMessage(cause);
  }
}
