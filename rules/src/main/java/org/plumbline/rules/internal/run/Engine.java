package org.plumbline.rules.internal.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.drools.base.definitions.InternalKnowledgePackage;
import org.drools.core.impl.RuleBaseFactory;
import org.drools.core.rule.JavaDialectRuntimeData;
import org.drools.kiesession.rulebase.InternalKnowledgeBase;
import org.drools.kiesession.rulebase.KnowledgeBaseFactory;
import org.drools.wiring.api.classloader.ProjectClassLoader;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBaseConfiguration;
import org.kie.api.conf.EventProcessingOption;
import org.kie.api.definition.KiePackage;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.ConsequenceException;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.compile.CompiledRuleCache;
import org.plumbline.rules.internal.compile.CompiledRules;
import org.plumbline.rules.internal.compile.FiringOrder;
import org.plumbline.rules.internal.compile.OnePassRuleBase;
import org.plumbline.rules.internal.drl.Contents;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Mistakes;

/** A book of rules, loaded into Drools. */
public final class Engine {
  private static final int FIRINGS_PER_FACT = 100;
  private static final int SPARE_FIRINGS = 10_000;

  public final Book book;

  /** Each group of files, by the digest of its text. */
  public final Map<String, CompiledRules> compiled = new HashMap<>();

  private final InternalKnowledgeBase base;

  /** The rules over the whole cell, if there are any. They have their own declared classes. */
  final @Nullable InternalKnowledgeBase cellBase;

  private final Sessions sessions;
  private final RuleFailures failures;

  /** Only a site's code is watched, since that takes a second thread. */
  private final Optional<Watchdog> watchdog;

  /** Compiles what has not been compiled before, or throws the {@link Mistakes}. */
  public Engine(Book book) {
    this(book, group -> CompiledRuleCache.loadOrCompile(group, book));
  }

  public Engine(Book book, Function<List<Drl>, CompiledRules> compiler) {
    this.book = book;
    failures = new RuleFailures(book);
    watchdog = book.edited().isEmpty() ? Optional.empty() : Optional.of(new Watchdog());
    List<Mistake> mistakes = new ArrayList<>();
    base = load(book.questionGroups(), compiler, EventProcessingOption.CLOUD, mistakes);
    List<List<Drl>> overCell = book.cellGroups();
    cellBase =
        overCell.isEmpty()
            ? null
            : load(overCell, compiler, EventProcessingOption.STREAM, mistakes);
    Mistakes.refuse(mistakes.stream().distinct().toList());
    FiringOrder.makeRoomForSteps(base.getKiePackages(), book);
    sessions = new Sessions(base);
  }

  /** Loads no rule once there is a mistake, but goes on looking for more. */
  private InternalKnowledgeBase load(
      List<List<Drl>> groups,
      Function<List<Drl>, CompiledRules> compiler,
      EventProcessingOption mode,
      List<Mistake> mistakes) {
    ProjectClassLoader classes = CompiledRules.newLoader();
    List<KiePackage> packages = new ArrayList<>();
    for (List<Drl> group : groups) {
      try {
        CompiledRules rules = compiler.apply(group);
        compiled.put(Book.digest(group), rules);
        packages.addAll(rules.loadInto(classes));
      } catch (Mistakes found) {
        mistakes.addAll(found.all());
      }
    }
    KieBaseConfiguration settings = RuleBaseFactory.newKnowledgeBaseConfiguration(null, classes);
    settings.setOption(mode);
    InternalKnowledgeBase loaded =
        KnowledgeBaseFactory.newKnowledgeBase(new OnePassRuleBase(settings));
    if (mistakes.isEmpty()) {
      FiringOrder.number(packages, book);
      loaded.addPackages(withFunctionsGathered(packages));
    }
    return loaded;
  }

  /**
   * Drools loads every class of a package again for each part of it that brings functions. With
   * them all in the first part, it does so once.
   */
  private static List<KiePackage> withFunctionsGathered(List<KiePackage> packages) {
    Map<String, InternalKnowledgePackage> firsts = new HashMap<>();
    for (KiePackage each : packages) {
      InternalKnowledgePackage part = (InternalKnowledgePackage) each;
      InternalKnowledgePackage first =
          part.getFunctions().isEmpty() ? null : firsts.putIfAbsent(part.getName(), part);
      if (first != null) {
        classesOf(first).putAll(classesOf(part));
        part.getFunctions().values().forEach(first::addFunction);
        part.getFunctions().clear();
      }
    }
    return packages;
  }

  private static Map<String, byte[]> classesOf(InternalKnowledgePackage part) {
    return ((JavaDialectRuntimeData) part.getDialectRuntimeRegistry().getDialectData("java"))
        .getStore();
  }

  /** Fires every rule but the one named, until none is left to fire. */
  public Derivations run(Collection<?> facts, @Nullable String without) {
    Tracer tracer = new Tracer();
    watched(
        () -> {
          KieSession session = sessions.take(facts);
          fire(
              session,
              () -> {
                facts.forEach(session::insert);
                tracer.watch(session);
              },
              facts.size(),
              tracer,
              without);
          sessions.giveBack(session, facts);
        },
        facts.size(),
        tracer);
    return checked(tracer.conclusions(book));
  }

  /** Runs a site's rules under the watchdog, which allows more time for more facts. */
  void watched(Runnable firing, int facts, Tracer tracer) {
    watchdog.ifPresentOrElse(
        watcher -> watcher.watch(firing, facts, stack -> failures.hung(tracer, stack)), firing);
  }

  Derivations checked(Derivations conclusions) {
    Optional<RunFailure> failure = watchdog.flatMap(site -> failures.leftEmpty(conclusions));
    if (failure.isPresent()) {
      throw failure.get();
    }
    return conclusions;
  }

  public <T> T supervise(Supplier<T> work) {
    return watchdog.isPresent() ? watchdog.get().supervise(work) : work.get();
  }

  /** The facts that the rule files declare, by name. */
  public Map<String, Class<?>> declared() {
    return declaredIn(base);
  }

  /** The same as the rules over the whole cell have them, as far as they use them. */
  public Map<String, Class<?>> declaredOverCell() {
    return cellBase == null ? Map.of() : declaredIn(cellBase);
  }

  private Map<String, Class<?>> declaredIn(InternalKnowledgeBase base) {
    Map<String, Class<?>> types = new TreeMap<>();
    for (Drl file : book.files()) {
      file.definitions.stream()
          .filter(Contents.Definition::isFact)
          .flatMap(each -> Stream.ofNullable(base.getFactType(file.packageName, each.name())))
          .forEach(type -> types.putIfAbsent(type.getSimpleName(), type.getFactClass()));
    }
    return types;
  }

  /** Gives the session its facts and fires it. A session that fails is disposed of. */
  void fire(
      KieSession session, Runnable giveFacts, int facts, Tracer tracer, @Nullable String without) {
    int limit = SPARE_FIRINGS + FIRINGS_PER_FACT * facts;
    int fired;
    try {
      giveFacts.run();
      fired =
          without == null
              ? session.fireAllRules(limit)
              : session.fireAllRules(match -> !match.getRule().getName().equals(without), limit);
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
      session.dispose();
      throw failures.threw(tracer, e, e instanceof ConsequenceException);
    } catch (OutOfMemoryError e) {
      session.dispose();
      // With no rule of the site's, the fault is elsewhere.
      if (watchdog.isEmpty()) {
        throw e;
      }
      throw failures.threw(tracer, e, false);
    }
    if (fired >= limit) {
      session.dispose();
      throw failures.refired(tracer);
    }
  }
}
