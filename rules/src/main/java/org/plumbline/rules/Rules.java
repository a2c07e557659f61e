package org.plumbline.rules;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.plumbline.input.BadInput;
import org.plumbline.rules.internal.CellSession;
import org.plumbline.rules.internal.SavedRules;

/**
 * The compiled rules. Each run starts from the facts that it is given and keeps nothing, so the
 * knowledge base stays the only memory.
 */
public final class Rules {
  private static final class BuiltIn {
    static final Rules RULES = new Rules(new Engine(RuleBook.builtIn()));
  }

  private static final int MOST_REMEMBERED = 64;

  final Engine engine;
  private final Function<Collection<?>, Conclusions> runner;

  Rules(Engine engine) {
    this(engine, facts -> engine.run(facts, null));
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
    return of(new SiteFolder(folder).read());
  }

  static Rules of(SavedRules saved) {
    try {
      return new Rules(new Engine(RuleBook.read(saved)));
    } catch (Mistakes mistakes) {
      throw new BadInput(requireNonNull(mistakes.getMessage()), mistakes);
    }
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

  /** A new session of the rules over the whole cell, if there are any. It is for the controller. */
  public Optional<CellSession> overTheCell() {
    return engine.cellBase == null ? Optional.empty() : Optional.of(new WorldSession(engine));
  }

  public RuleBook book() {
    return engine.book;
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
