package org.plumbline.ontology.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.team.Robot;

/**
 * Who is to do the operation {@code id}, once it is ready, and how that has gone.
 *
 * @param robot null while no robot can
 * @param parked it waits for an operator
 */
@Describes(PlannedOperation.class)
public record OperationTask(
    String id,
    @Link(value = Robot.class, as = "assignedTo") @Nullable String robot,
    int failures,
    boolean parked,
    @Link(value = Robot.class, as = "givenUpBy") List<String> givenUpBy)
    implements Fact {

  public OperationTask {
    givenUpBy = Names.sorted(givenUpBy);
  }

  public static OperationTask of(String id, World world) {
    return world
        .find(OperationTask.class, id)
        .orElse(new OperationTask(id, null, 0, false, List.of()));
  }

  public OperationTask withRobot(@Nullable String robot) {
    return new OperationTask(id, robot, failures, parked, givenUpBy);
  }

  public OperationTask withAttempts(int failures, boolean parked) {
    return new OperationTask(id, robot, failures, parked, givenUpBy);
  }
}
