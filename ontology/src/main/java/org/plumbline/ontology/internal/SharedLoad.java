package org.plumbline.ontology.internal;

import java.util.List;
import java.util.Optional;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Withdrawal;

/**
 * The robot {@code id} was told to lift this member with others, and has not let go. A member that
 * is only gripped still lies on the stock, and is nobody's load.
 *
 * @param robots the whole coalition
 */
@Describes(Robot.class)
public record SharedLoad(
    String id,
    @Link(value = Member.class, as = "bears") String member,
    @Link(value = Robot.class, as = "bearsWith") List<String> robots)
    implements Fact {

  public SharedLoad {
    robots = Names.sorted(robots);
  }

  /** The robots that have let go, or that are out of service. */
  public List<String> lostPartners(World world) {
    return robots.stream()
        .filter(
            robot ->
                world.find(Withdrawal.class, robot).isPresent()
                    || world.find(SharedLoad.class, robot).filter(this::isSameLift).isEmpty())
        .toList();
  }

  /** Whether it can go neither on nor back until an operator helps. */
  public boolean isStranded(World world) {
    return !lostPartners(world).isEmpty() && lastPart(world).isEmpty();
  }

  /** The robot's open command, if partners have ended the same one well. They answer one by one. */
  public Optional<Command> lastPart(World world) {
    List<String> lost = lostPartners(world);
    return Optional.ofNullable(world.get(ConstraintState.class, id).openCommand())
        .map(open -> world.get(Command.class, open))
        .filter(
            open ->
                !lost.isEmpty() && lost.stream().allMatch(robot -> hasDone(robot, open, world)));
  }

  private boolean isSameLift(SharedLoad other) {
    return member.equals(other.member) && robots.equals(other.robots);
  }

  private static boolean hasDone(String partner, Command own, World world) {
    return world.all(Command.class).stream()
        .filter(theirs -> theirs.robot().equals(partner) && theirs.skill() == own.skill())
        .filter(theirs -> own.handled().equals(theirs.member()))
        .reduce((earlier, later) -> later)
        .flatMap(theirs -> world.find(Report.class, theirs.id()))
        .filter(report -> !report.failed() && report.holding() == null)
        .isPresent();
  }
}
