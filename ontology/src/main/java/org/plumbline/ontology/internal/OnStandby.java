package org.plumbline.ontology.internal;

import java.util.List;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.team.Robot;

/** Rules give the robot {@code id} no new member, for these reasons. */
@Describes(Robot.class)
public record OnStandby(String id, @Each("standbyBecause") List<String> reasons) implements Fact {
  public OnStandby {
    reasons = Names.sorted(reasons);
  }
}
