package org.plumbline.ontology.internal;

import java.util.List;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/**
 * These robots could not get to the member {@code id}, so it goes to others while there are any.
 */
@Describes(Member.class)
public record Impasse(String id, @Link(value = Robot.class, as = "givenUpBy") List<String> robots)
    implements Fact {

  public Impasse {
    robots = Names.sorted(robots);
  }
}
