package org.plumbline.rules;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kie.api.event.rule.BeforeMatchFiredEvent;
import org.kie.api.event.rule.DefaultAgendaEventListener;
import org.kie.api.event.rule.ObjectDeletedEvent;
import org.kie.api.event.rule.ObjectInsertedEvent;
import org.kie.api.event.rule.ObjectUpdatedEvent;
import org.kie.api.event.rule.RuleRuntimeEventListener;
import org.kie.api.runtime.rule.Match;

/** Watches a session, and notes the rule and the matched facts behind each fact that it inserts. */
final class Tracer extends DefaultAgendaEventListener implements RuleRuntimeEventListener {
  private final Map<Object, Conclusions.Derivation> derived = new LinkedHashMap<>();
  private @Nullable Match firing;

  @Override
  public void beforeMatchFired(BeforeMatchFiredEvent event) {
    firing = event.getMatch();
  }

  @Override
  public void objectInserted(ObjectInsertedEvent event) {
    if (firing != null) {
      derived.putIfAbsent(
          event.getObject(),
          new Conclusions.Derivation(firing.getRule().getName(), firing.getObjects()));
    }
  }

  @Override
  public void objectUpdated(ObjectUpdatedEvent event) {}

  @Override
  public void objectDeleted(ObjectDeletedEvent event) {
    derived.remove(event.getOldObject());
  }

  /** The rule that fired last, for a message. */
  String lastRule() {
    return firing == null ? "a rule" : "the rule \"" + firing.getRule().getName() + "\"";
  }

  Conclusions conclusions() {
    return new Conclusions(derived);
  }
}
