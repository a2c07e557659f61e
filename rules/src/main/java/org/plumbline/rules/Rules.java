package org.plumbline.rules;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.plumbline.rules.internal.Loading;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.book.RuleFolder;
import org.plumbline.rules.internal.facts.Question;
import org.plumbline.rules.internal.run.Engine;

/**
 * The compiled rules. Each run starts from the facts that it is given and keeps nothing, so the
 * knowledge base stays the only memory.
 */
public final class Rules {
  private static final class BuiltIn {
    static final Rules RULES = new Rules(new Engine(Book.builtIn()));
  }

  private static final int MOST_REMEMBERED = 64;

  private final Engine engine;
  private final Function<Collection<?>, Conclusions> runner;

  /** For Plumbline's own use, as {@link #engine} is. */
  public Rules(Engine engine) {
    this(engine, facts -> new Conclusions(engine.run(facts, null)));
  }

  private Rules(Engine engine, Function<Collection<?>, Conclusions> runner) {
    this.engine = engine;
    this.runner = runner;
  }

  public static Rules builtIn() {
    return BuiltIn.RULES;
  }

  /** The built-in rules and a site's. A site's file replaces the built-in one of the same name. */
  public static Rules withSite(Path folder) {
    return Loading.compile(new RuleFolder(folder).read());
  }

  /** The same rules, which tell a listener of each failure before they throw it. */
  public Rules onFailure(Consumer<RuleFailure> listener) {
    return new Rules(
        engine,
        facts -> {
          try {
            return runner.apply(facts);
          } catch (RuleFailure failure) {
            listener.accept(failure);
            throw failure;
          }
        });
  }

  /**
   * Does work that runs these rules many times, with one change of threads for all of them. If a
   * rule hangs, the work is dropped where it is.
   */
  public <T> T inOneGo(Supplier<T> work) {
    return engine.supervise(work);
  }

  /** For Plumbline's own use. The engine is internal, and carries no promise. */
  public Engine engine() {
    return engine;
  }

  public RuleBook book() {
    return new RuleBook(engine.book);
  }

  /** The same rules, which also hand the conclusions of each run to a witness. */
  public Rules witnessedBy(Consumer<Conclusions> witness) {
    return new Rules(
        engine,
        facts -> {
          Conclusions conclusions = runner.apply(facts);
          witness.accept(conclusions);
          return conclusions;
        });
  }

  /**
   * The same rules for one thread, which answer from memory when the facts are those of a recent
   * run.
   */
  public Rules remembering() {
    Map<List<?>, Conclusions> recent = new HashMap<>();
    return new Rules(
        engine,
        facts -> {
          if (recent.size() >= MOST_REMEMBERED) {
            recent.clear();
          }
          return recent.computeIfAbsent(List.copyOf(facts), runner);
        });
  }

  /**
   * Fires the rules on these facts until none is left to fire.
   *
   * @throws RuleFailure when a rule throws, keeps firing or hangs
   */
  public Conclusions run(Collection<?> facts) {
    assert Question.covers(facts)
        : "List these in one Question, so that the reference and 'rules check' know them: "
            + facts.stream().map(fact -> fact.getClass().getSimpleName()).distinct().toList();
    return runner.apply(facts);
  }
}
