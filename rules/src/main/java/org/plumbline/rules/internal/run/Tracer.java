package org.plumbline.rules.internal.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kie.api.event.rule.AgendaEventListener;
import org.kie.api.event.rule.BeforeMatchFiredEvent;
import org.kie.api.event.rule.DefaultAgendaEventListener;
import org.kie.api.event.rule.ObjectDeletedEvent;
import org.kie.api.event.rule.ObjectInsertedEvent;
import org.kie.api.event.rule.ObjectUpdatedEvent;
import org.kie.api.event.rule.RuleRuntimeEventListener;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.Match;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.internal.book.Book;

/** Watches a session, and notes the rule and the matched facts behind each fact that it inserts. */
final class Tracer extends DefaultAgendaEventListener implements RuleRuntimeEventListener {
  private final Map<Object, Conclusions.Derivation> derived = new LinkedHashMap<>();
  private final Map<String, Integer> firings = new HashMap<>();

  /** The watchdog reads it from another thread. */
  private volatile @Nullable Match firing;

  /** Whether a fact has been derived or withdrawn since this round began. */
  private boolean hasNews;

  void watch(KieSession session) {
    session.addEventListener((AgendaEventListener) this);
    session.addEventListener((RuleRuntimeEventListener) this);
  }

  /** A session that lasts is about to be given facts, which no rule has derived. */
  void beginRound() {
    firing = null;
    hasNews = false;
    firings.clear();
  }

  boolean hasNews() {
    return hasNews;
  }

  /** The conclusions so far, which later rounds leave as they are. */
  Derivations conclusionsSoFar(Book book) {
    return new Derivations(new LinkedHashMap<>(derived), Set.copyOf(firings.keySet()), book);
  }

  @Override
  public void beforeMatchFired(BeforeMatchFiredEvent event) {
    firing = event.getMatch();
    firings.merge(event.getMatch().getRule().getName(), 1, Integer::sum);
  }

  @Override
  public void objectInserted(ObjectInsertedEvent event) {
    Match match = firing;
    if (match != null) {
      hasNews = true;
      derived.putIfAbsent(
          event.getObject(),
          new Conclusions.Derivation(match.getRule().getName(), match.getObjects()));
    }
  }

  @Override
  public void objectUpdated(ObjectUpdatedEvent event) {}

  @Override
  public void objectDeleted(ObjectDeletedEvent event) {
    hasNews |= derived.remove(event.getOldObject()) != null;
  }

  Optional<String> lastRule() {
    return Optional.ofNullable(firing).map(match -> match.getRule().getName());
  }

  /** How often each rule fired. */
  Map<String, Integer> firings() {
    return firings;
  }

  Derivations conclusions(Book book) {
    return new Derivations(derived, firings.keySet(), book);
  }
}
