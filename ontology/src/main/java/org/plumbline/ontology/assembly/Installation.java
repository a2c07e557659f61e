package org.plumbline.ontology.assembly;

import java.time.Instant;
import java.util.List;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/** Robots installed a member, and evidence showed it. */
public record Installation(
    String id,
    @Link(Member.class) String member,
    @Link(value = Robot.class, as = "installedBy") List<String> robots,
    @Link(Observation.class) String evidence,
    Instant at)
    implements Fact {
  public Installation {
    robots = Names.sorted(robots);
  }
}
