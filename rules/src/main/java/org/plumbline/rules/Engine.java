package org.plumbline.rules;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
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
import org.kie.api.definition.KiePackage;
import org.kie.api.event.rule.AgendaEventListener;
import org.kie.api.event.rule.RuleRuntimeEventListener;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.ConsequenceException;

/** A book of rules, loaded into Drools. */
final class Engine {
  private static final int FIRINGS_PER_FACT = 100;
  private static final int SPARE_FIRINGS = 10_000;

  final RuleBook book;

  /** Each group of files, by the digest of its text. */
  final Map<String, CompiledRules> compiled = new HashMap<>();

  private final InternalKnowledgeBase base;
  private final Sessions sessions;
  private final RuleFailures failures;

  /** Only a site's code is watched, since that takes a second thread. */
  private final Optional<Watchdog> watchdog;

  private final Map<String, Set<String>> wordsByRule = new ConcurrentHashMap<>();

  /** Compiles what has not been compiled before, or throws the {@link Mistakes}. */
  Engine(RuleBook book) {
    this(book, group -> CompiledRuleCache.loadOrCompile(group, book));
  }

  Engine(RuleBook book, Function<List<Drl>, CompiledRules> compiler) {
    this.book = book;
    failures = new RuleFailures(book);
    watchdog = book.edited().isEmpty() ? Optional.empty() : Optional.of(new Watchdog());
    ProjectClassLoader classes = CompiledRules.newLoader();
    List<KiePackage> packages = new ArrayList<>();
    List<Mistake> mistakes = new ArrayList<>();
    for (List<Drl> group : book.groups()) {
      try {
        CompiledRules rules = compiler.apply(group);
        compiled.put(RuleBook.digest(group), rules);
        packages.addAll(rules.loadInto(classes));
      } catch (Mistakes found) {
        mistakes.addAll(found.all());
      }
    }
    Mistakes.refuse(mistakes);
    FiringOrder.number(packages, book);
    base =
        KnowledgeBaseFactory.newKnowledgeBase(
            RuleBaseFactory.newKnowledgeBaseConfiguration(null, classes));
    base.addPackages(withFunctionsGathered(packages));
    FiringOrder.makeRoomForSteps(base.getKiePackages(), book);
    sessions = new Sessions(base);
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
  Conclusions run(Collection<?> facts, @Nullable String without) {
    Tracer tracer = new Tracer();
    Runnable firing = () -> fire(facts, tracer, without);
    watchdog.ifPresentOrElse(
        watcher -> watcher.watch(firing, facts.size(), stack -> failures.hung(tracer, stack)),
        firing);
    Conclusions conclusions = tracer.conclusions(this);
    watchdog
        .flatMap(site -> failures.leftEmpty(conclusions))
        .ifPresent(
            failure -> {
              throw failure;
            });
    return conclusions;
  }

  <T> T supervise(Supplier<T> work) {
    return watchdog.isPresent() ? watchdog.get().supervise(work) : work.get();
  }

  /** The facts that the rule files declare, by name. */
  Map<String, Class<?>> declared() {
    Map<String, Class<?>> types = new TreeMap<>();
    for (Drl file : book.files()) {
      file.definitions.stream()
          .filter(each -> !each.isFunction())
          .flatMap(each -> Stream.ofNullable(base.getFactType(file.packageName, each.name())))
          .forEach(type -> types.putIfAbsent(type.getSimpleName(), type.getFactClass()));
    }
    return types;
  }

  /** The names that a rule's conditions mention. */
  Set<String> wordsOf(Drl.Block rule) {
    return wordsByRule.computeIfAbsent(rule.name(), name -> rule.code().words(rule.when()));
  }

  private void fire(Collection<?> facts, Tracer tracer, @Nullable String without) {
    int limit = SPARE_FIRINGS + FIRINGS_PER_FACT * facts.size();
    KieSession session = sessions.take(facts);
    int fired;
    try {
      facts.forEach(session::insert);
      session.addEventListener((AgendaEventListener) tracer);
      session.addEventListener((RuleRuntimeEventListener) tracer);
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
    sessions.giveBack(session, facts);
  }
}
