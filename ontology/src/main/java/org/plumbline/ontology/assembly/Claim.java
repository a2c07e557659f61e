package org.plumbline.ontology.assembly;

import java.util.List;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;

/** Robots report that they installed the member {@code id}, which evidence has yet to show. */
public record Claim(
    String id,
    @Link(Member.class) String member,
    @Link(value = Robot.class, as = "robot") List<String> robots,
    @Link(Command.class) String command)
    implements Fact {
  public Claim {
    robots = Names.sorted(robots);
  }
}
