package org.plumbline.cell.internal.control;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Change;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.internal.CommandEnd;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Skill;

/**
 * What has happened since a look was taken, which counts for more than the look does.
 *
 * @param commands those that were under way then, or have been issued since
 */
public record SinceTaken(Instant takenAt, List<Command> commands, World world) {

  /** {@code underWay} is what the looker itself knew to be open. */
  public static SinceTaken of(Instant takenAt, List<String> underWay, World world) {
    List<Command> commands =
        world.all(Command.class).stream()
            .filter(
                command -> underWay.contains(command.id()) || endsAfter(takenAt, command, world))
            .toList();
    return new SinceTaken(takenAt, commands, world);
  }

  /** A member in a robot's grip may hang anywhere, and a later sighting is the better one. */
  public Set<String> outdatedMembers() {
    Set<String> members = new HashSet<>();
    commands.stream()
        .filter(command -> command.skill() == Skill.INSTALL)
        .forEach(command -> members.add(command.handled()));
    Progress.wallChanges(world)
        .filter(change -> change.at().isAfter(takenAt))
        .forEach(change -> members.add(change.member()));
    world.all(Change.class).stream()
        .filter(change -> change.at().isAfter(takenAt))
        .forEach(change -> members.add(change.member()));
    return members;
  }

  List<Sighting> current(List<Sighting> sightings) {
    Set<String> outdated = outdatedMembers();
    return sightings.stream().filter(seen -> !outdated.contains(seen.member())).toList();
  }

  /** A look from before a restart or a robot's answer does not end the wait that follows it. */
  WallEvidence.Ends ends() {
    Instant restartedAt = Job.in(world).restartedAt();
    return new WallEvidence.Ends(
        restartedAt == null || !restartedAt.isAfter(takenAt),
        robot -> commands.stream().noneMatch(command -> command.id().equals(robot.lastAnswered())));
  }

  /** A folder of the first release has no ends, and only its commands' starts can tell. */
  private static boolean endsAfter(Instant moment, Command command, World world) {
    return command.stage() == Command.Stage.OPEN
        || world
            .find(CommandEnd.class, command.id())
            .map(CommandEnd::endedAt)
            .orElse(command.issuedAt())
            .isAfter(moment);
  }
}
