package org.plumbline.rules.internal.run;

import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.drools.kiesession.rulebase.InternalKnowledgeBase;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.kie.api.runtime.KieSession;

/**
 * Drools sessions, emptied and used again, since setting one up costs more than most runs do.
 * Emptying visits every node that a session has ever used, so each serves one kind of question.
 */
final class Sessions {
  /** A larger run gains nothing, and would leave its grown tables for every later one to empty. */
  private static final int MOST_FACTS = 1_000;

  private final InternalKnowledgeBase base;
  private final Map<Class<?>, Queue<KieSession>> idle = new ConcurrentHashMap<>();

  Sessions(InternalKnowledgeBase base) {
    this.base = base;
  }

  /** An empty session for these facts. Give it back or dispose of it. */
  KieSession take(Collection<?> facts) {
    return Objects.requireNonNullElseGet(queueFor(facts).poll(), base::newKieSession);
  }

  /** Only for a session whose run came to its own end. */
  void giveBack(KieSession session, Collection<?> facts) {
    if (facts.size() > MOST_FACTS) {
      session.dispose();
    } else {
      ((StatefulKnowledgeSessionImpl) session).reset();
      queueFor(facts).add(session);
    }
  }

  private Queue<KieSession> queueFor(Collection<?> facts) {
    return idle.computeIfAbsent(
        facts.isEmpty() ? Void.class : facts.iterator().next().getClass(),
        kind -> new ConcurrentLinkedQueue<>());
  }
}
