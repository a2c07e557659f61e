package org.plumbline.planning.internal;

import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.internal.SharedLoad;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Skill;

/** Keeps the record of which robots bear a member between them. */
public final class SharedLoads {
  private SharedLoads() {}

  /** Brings it up to date with the robots' commands and answers. */
  public static void follow(Draft draft) {
    for (ConstraintState robot : draft.world().all(ConstraintState.class)) {
      Optional<SharedLoad> load = draft.world().find(SharedLoad.class, robot.id());
      if (load.isEmpty()) {
        liftOf(robot, draft.world())
            .filter(lift -> lift.robots().size() > 1)
            .ifPresent(
                lift -> draft.put(new SharedLoad(robot.id(), lift.handled(), lift.robots())));
      } else if (!load.get().member().equals(robot.holding())) {
        draft.remove(SharedLoad.class, robot.id());
      }
    }
  }

  /**
   * The command that names the crew in which the robot may have lifted what it holds. If its
   * install was withdrawn before it answered, that is its pick.
   */
  public static Optional<Command> liftOf(ConstraintState robot, World world) {
    return Stream.of(robot.openCommand(), robot.lastAnswered())
        .filter(id -> id != null && robot.holding() != null)
        .map(id -> world.get(Command.class, id))
        .filter(command -> !command.isProposed() && command.handled().equals(robot.holding()))
        .filter(command -> command.skill() == Skill.INSTALL || robot.phase() == Phase.PLACING)
        .findFirst();
  }
}
