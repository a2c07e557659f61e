package org.plumbline.ontology.plan;

import java.util.List;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/**
 * The robots that will install the frontier member {@code id}; none when no robot in service can.
 *
 * @param urgencyS its critical path, as the solver has shifted it; the highest goes first
 * @param startOrder its place among the assignments under way, or 0 before it starts
 */
@Describes(Member.class)
public record Assignment(
    String id,
    @Link(value = Robot.class, as = "assignedTo") List<String> robots,
    double urgencyS,
    int startOrder)
    implements Fact {
  public Assignment {
    robots = Names.sorted(robots);
  }

  public boolean started() {
    return startOrder > 0;
  }

  public Assignment withStartOrder(int startOrder) {
    return new Assignment(id, robots, urgencyS, startOrder);
  }

  public Assignment withUrgencyS(double urgencyS) {
    return new Assignment(id, robots, urgencyS, startOrder);
  }
}
