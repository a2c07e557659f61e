package org.plumbline.planning.internal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.internal.ExtraTime;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.internal.RaisedAlert;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.rules.Reasoning;
import org.plumbline.rules.Rules;
import org.plumbline.rules.internal.run.CellSession;
import org.plumbline.rules.internal.run.Derivations;

/** Has the rules over the whole cell look at each draft, and writes what they conclude into it. */
public final class Directions {
  private static final Map<Class<? extends Fact>, Reason.Topic> STORED = new LinkedHashMap<>();

  static {
    STORED.put(Steering.class, Reason.Topic.STEERING);
    STORED.put(OnStandby.class, Reason.Topic.STANDBY);
    STORED.put(RaisedAlert.class, Reason.Topic.ALERT);
    STORED.put(ExtraTime.class, Reason.Topic.COST);
    STORED.put(PlannedOperation.class, Reason.Topic.OPERATION);
  }

  private final Rules rules;
  private final Optional<CellSession> session;

  /** The last conclusions, and a world that has them. */
  private Optional<Derivations> written = Optional.empty();

  private World writtenTo = World.EMPTY;

  public Directions(Rules rules) {
    this.rules = rules;
    session = CellSession.of(rules.engine());
  }

  @SuppressWarnings("ReferenceEquality") // The session gives the same object while nothing changes.
  public void follow(Draft draft) {
    World world = draft.world();
    Optional<Derivations> found = session.map(live -> live.conclude(world, draft.now()));
    if (found.orElse(null) != written.orElse(null)
        || STORED.keySet().stream()
            .anyMatch(type -> !world.changesSince(writtenTo, type).isEmpty())) {
      Map<Fact, List<Object>> wanted =
          found.map(it -> new StoredConclusions(it, draft).facts()).orElse(Map.of());
      write(wanted, found, draft);
    }
    written = found;
    writtenTo = draft.world();
  }

  /** Whether the rules have yet to see something, such as a window that has run out. */
  public boolean isDue(World world, Instant now) {
    return session.filter(live -> live.isBehind(world, now)).isPresent();
  }

  public boolean awaitsTimer() {
    return session.filter(CellSession::awaitsTimer).isPresent();
  }

  public Duration lookBack() {
    return session.map(CellSession::lookBack).orElse(Duration.ZERO);
  }

  /** The id of the reason for one of the facts that this writes. */
  public static String reasonOf(Fact fact) {
    return requireNonNull(STORED.get(fact.getClass())).of(fact.id());
  }

  private void write(Map<Fact, List<Object>> wanted, Optional<Derivations> found, Draft draft) {
    World before = draft.world();
    for (Class<? extends Fact> type : STORED.keySet()) {
      for (Fact old : before.all(type)) {
        if (!wanted.containsKey(old)) {
          draft.remove(type, old.id());
          draft.remove(Reason.class, reasonOf(old));
        }
      }
    }
    wanted.forEach(
        (fact, grounds) -> {
          if (draft.world().find(fact.getClass(), fact.id()).isEmpty()) {
            draft.put(fact);
            Reasoning.of(grounds.stream().map(found.orElseThrow()::chain))
                .record(reasonOf(fact), rules, draft);
          }
        });
  }
}
