package org.plumbline.ontology.assembly;

import java.time.Instant;
import java.util.List;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Diagnosis;

/**
 * A change that no robot explains.
 *
 * @param failures the diagnoses of the robots' attempts that came before
 */
public record HumanEvent(
    String id,
    @Link(Member.class) String member,
    Direction direction,
    @Link(Person.class) String doneBy,
    @Link(Observation.class) String evidence,
    @Link(value = Diagnosis.class, as = "afterFailure") List<String> failures,
    Instant at)
    implements WallChange {
  public HumanEvent {
    failures = Names.sorted(failures);
  }
}
