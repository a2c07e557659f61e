package org.plumbline.cell.internal.control;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Withdrawal;

/**
 * Withdraws the robots that do not answer in time. Only monotonic time in which the controller
 * could have heard them counts, so a deadline is moved by all else that the cell's clock does.
 */
final class Deadlines {
  /** A command has its grace once, or a controller that keeps stalling would never give up. */
  private record Due(Instant at, boolean hadGrace) {}

  /** The most that an answer is given to get through, once the controller is back. */
  private static final Duration GRACE = Duration.ofSeconds(5);

  /** A robot could not answer while the controller was down, so its time starts again. */
  Instant startedAt = Instant.EPOCH;

  /** The commands whose results have arrived, and wait for their turn. */
  Set<String> answered = Set.of();

  private Map<String, Due> moved = Map.of();

  void carryOn(Deadlines last) {
    startedAt = last.startedAt;
    moved = last.moved;
  }

  /** Leaves out a time that has just passed on the cell's clock, or adds one that it has lost. */
  void move(Duration by, World world, Instant now) {
    Instant soonest = now.plus(Collections.min(List.of(by, GRACE)));
    Map<String, Due> next = new HashMap<>();
    for (Command open : Progress.openCommands(world)) {
      Due due = due(open, world);
      Instant at = due.at().plus(by);
      boolean getsGrace =
          by.compareTo(Duration.ZERO) > 0 && !due.hadGrace() && at.isBefore(soonest);
      next.put(open.id(), getsGrace ? new Due(soonest, true) : new Due(at, due.hadGrace()));
    }
    moved = next;
  }

  void enforce(Draft draft) {
    for (Command late : overdue(draft.world(), draft.now())) {
      if (!answered.contains(late.id())) {
        draft.put(new Withdrawal(late.robot(), "it did not answer " + late.id() + " in time"));
      }
    }
  }

  List<Command> overdue(World world, Instant now) {
    return Progress.openCommands(world).stream()
        .filter(open -> now.isAfter(due(open, world).at()))
        .toList();
  }

  private Due due(Command open, World world) {
    Instant afresh = world.get(Robot.class, open.robot()).deadlineFrom(startedAt);
    return moved.getOrDefault(
        open.id(), new Due(Collections.max(List.of(open.deadline(), afresh)), false));
  }
}
