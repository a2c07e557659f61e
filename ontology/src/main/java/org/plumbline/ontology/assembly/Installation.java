package org.plumbline.ontology.assembly;

import java.time.Instant;
import java.util.List;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Robot;

/**
 * Robots installed a member, and evidence showed it.
 *
 * @param failures the diagnoses of the attempts that came before
 */
public record Installation(
    String id,
    @Link(Member.class) String member,
    @Link(value = Robot.class, as = "installedBy") List<String> robots,
    @Link(Observation.class) String evidence,
    @Link(value = Diagnosis.class, as = "afterFailure") List<String> failures,
    Instant at)
    implements WallChange {
  public Installation {
    robots = Names.sorted(robots);
    failures = Names.sorted(failures);
  }
}
