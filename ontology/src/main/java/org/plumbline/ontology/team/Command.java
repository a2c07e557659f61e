package org.plumbline.ontology.team;

import java.time.Instant;
import java.util.List;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.design.Member;

/** An order to one robot. {@code robots} is the whole coalition. */
public record Command(
    String id,
    @Link(Robot.class) String robot,
    Skill skill,
    @Link(Member.class) String member,
    @Link(value = Robot.class, as = "coalitionRobot") List<String> robots,
    Stage stage,
    Instant issuedAt,
    Instant deadline)
    implements Recorded {
  /** A withdrawn command stays withdrawn, even when a result comes later. */
  public enum Stage {
    OPEN,
    ANSWERED,
    WITHDRAWN
  }

  public Command {
    robots = Names.sorted(robots);
  }

  public Command withStage(Stage stage) {
    return new Command(id, robot, skill, member, robots, stage, issuedAt, deadline);
  }

  @Override
  public Instant at() {
    return issuedAt;
  }
}
