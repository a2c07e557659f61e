package org.plumbline.ontology.team;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;

/** A robot's own thresholds for its signals. Where one is null, the rules' default applies. */
@Describes(Robot.class)
public record ForceLimits(
    String id,
    @Nullable Double minGripForceN,
    @Nullable Double maxGripForceN,
    @Nullable Double collisionForceN,
    @Nullable Double contactForceN,
    @Nullable Double jamTorqueNm)
    implements Fact {
  public static ForceLimits defaults(String robot) {
    return new ForceLimits(robot, null, null, null, null, null);
  }
}
