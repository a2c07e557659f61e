package org.plumbline.cell.internal.control;

import java.time.Instant;
import java.util.List;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Withdrawal;

/** Withdraws the robots that do not answer in time. */
final class Deadlines {
  /** A robot could not answer while the controller was down, so its time starts again. */
  Instant startedAt = Instant.EPOCH;

  void enforce(Draft draft) {
    for (Command late : overdue(draft.world(), draft.now())) {
      draft.put(new Withdrawal(late.robot(), "it did not answer " + late.id() + " in time"));
    }
  }

  List<Command> overdue(World world, Instant now) {
    return Progress.openCommands(world).stream()
        .filter(open -> now.isAfter(open.deadline()))
        .filter(open -> now.isAfter(world.get(Robot.class, open.robot()).deadlineFrom(startedAt)))
        .toList();
  }
}
