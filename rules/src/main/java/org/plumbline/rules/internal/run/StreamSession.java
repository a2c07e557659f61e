package org.plumbline.rules.internal.run;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.drools.core.common.ReteEvaluator;
import org.drools.core.impl.RuleBaseFactory;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.KieSessionConfiguration;
import org.kie.api.runtime.conf.ClockTypeOption;
import org.kie.api.runtime.rule.FactHandle;
import org.kie.api.time.SessionPseudoClock;

/**
 * A Drools session in stream mode, on a clock that only its caller moves. After a failure it is
 * spent.
 */
public final class StreamSession {
  private final Engine engine;
  private final KieSession session;
  private final Tracer tracer = new Tracer();
  private final Map<Object, FactHandle> handles = new HashMap<>();
  private final @Nullable String without;
  private Derivations conclusions;
  private Instant now = Instant.EPOCH;

  /** {@code without} names a rule that is not to fire. */
  public StreamSession(Engine engine, @Nullable String without) {
    this.engine = engine;
    this.without = without;
    KieSessionConfiguration settings = RuleBaseFactory.newKnowledgeSessionConfiguration();
    settings.setOption(ClockTypeOption.PSEUDO);
    session = requireNonNull(engine.cellBase).newKieSession(settings, null);
    tracer.watch(session);
    conclusions = tracer.conclusionsSoFar(engine.book);
  }

  /**
   * Moves the clock on, changes the facts and fires.
   *
   * @param changes each fact under a key of the caller's, or nothing where that key's is to go
   * @return all that holds now, which is the same object as before if that has not changed
   */
  public Derivations advance(Instant to, Map<Object, Optional<Object>> changes) {
    Runnable change =
        () -> {
          session
              .<SessionPseudoClock>getSessionClock()
              .advanceTime(to.toEpochMilli() - now.toEpochMilli(), TimeUnit.MILLISECONDS);
          changes.forEach(this::replace);
        };
    int facts = handles.size() + changes.size();
    tracer.beginRound();
    engine.watched(() -> engine.fire(session, change, facts, tracer, without), facts, tracer);
    now = to;
    if (tracer.hasNews()) {
      conclusions = engine.checked(tracer.conclusionsSoFar(engine.book));
    }
    return conclusions;
  }

  Instant now() {
    return now;
  }

  /** When a window or a wait next runs out. */
  Optional<Instant> nextTimer() {
    long ms = ((ReteEvaluator) session).getTimerService().getTimeToNextJob();
    return ms < 0 ? Optional.empty() : Optional.of(now.plusMillis(ms));
  }

  /** The rules that fired in the last advance. */
  public Set<String> fired() {
    return tracer.firings().keySet();
  }

  public void dispose() {
    session.dispose();
  }

  private void replace(Object key, Optional<Object> fact) {
    Optional.ofNullable(handles.remove(key)).ifPresent(session::delete);
    fact.ifPresent(it -> handles.put(key, session.insert(it)));
  }
}
