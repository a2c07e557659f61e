package org.plumbline.kb;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.plumbline.ontology.Counter;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Change;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Observation;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.internal.CommandEnd;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.twin.Rehearsal;

/** Moves old records out of memory, so that heap and restart time do not grow with the job. */
public final class RecentHistory {
  /** It looks once in this many new records, which bounds both its cost and the commit's size. */
  private static final int BATCH = 16;

  static final List<Class<? extends Recorded>> KINDS =
      List.of(
          Command.class,
          Observation.class,
          Installation.class,
          HumanEvent.class,
          Diagnosis.class,
          Ruling.class,
          Rehearsal.class,
          Notice.class);

  private RecentHistory() {}

  public static void trim(Draft draft, Retention retention) {
    trim(draft, retention, Duration.ZERO);
  }

  /** The same, but a record stays for as long as rules can look back. */
  public static void trim(Draft draft, Retention retention, Duration lookBack) {
    if (idsGiven(draft.world()) / BATCH == idsGiven(draft.base()) / BATCH) {
      return;
    }
    World world = draft.world();
    Instant cutOff = retention.cutOff(draft.now());
    Instant inSight = draft.now().minus(lookBack);
    List<Recorded> old = new ArrayList<>();
    for (Class<? extends Recorded> kind : KINDS) {
      int surplus = world.all(kind).size() - retention.recentRecords();
      for (Recorded record : world.all(kind)) {
        if ((surplus-- <= 0 && !record.at().isBefore(cutOff))
            || (!lookBack.isZero() && !record.at().isBefore(inSight))) {
          break;
        }
        old.add(record);
      }
    }
    Set<String> needed = old.isEmpty() ? Set.of() : neededByThePresent(world);
    for (Recorded record : old) {
      // A record has to reach the journal before it may leave memory.
      if (!needed.contains(record.id())
          && draft.base().find(record.getClass(), record.id()).equals(Optional.of(record))) {
        draft.remove(record.getClass(), record.id());
        draft.remove(Report.class, record.id());
        draft.remove(CommandEnd.class, record.id());
        draft.remove(Reason.class, record.id());
      }
    }
  }

  /** Whether the journal holds records that this state does not. */
  public static boolean isPartial(World world) {
    return KINDS.stream()
        .map(world::all)
        .anyMatch(
            records ->
                records.stream()
                    .reduce((first, second) -> second)
                    .filter(newest -> numberOf(newest) != records.size())
                    .isPresent());
  }

  private static long numberOf(Recorded record) {
    return Long.parseLong(record.id().replaceAll("\\D", ""));
  }

  private static long idsGiven(World world) {
    return world.all(Counter.class).stream().mapToLong(Counter::lastNumber).sum();
  }

  /** Commands in play, and the story of how each member last got into the wall. */
  private static Set<String> neededByThePresent(World world) {
    Set<String> needed = new HashSet<>();
    world
        .all(ConstraintState.class)
        .forEach(
            state ->
                Stream.of(state.openCommand(), state.lastAnswered())
                    .filter(Objects::nonNull)
                    .forEach(needed::add));
    world.all(Stance.class).stream()
        .map(Stance::awaitingScanFor)
        .filter(Objects::nonNull)
        .forEach(needed::add);
    world.all(Claim.class).forEach(claim -> needed.add(claim.command()));
    world.all(Change.class).forEach(change -> needed.add(change.evidence()));
    for (WallChange last : Attributions.latestByMember(world).values()) {
      needed.add(last.id());
      needed.add(last.evidence());
      needed.addAll(last.failures());
    }
    return needed;
  }
}
