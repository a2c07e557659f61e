package org.plumbline.ontology.internal;

import java.util.Optional;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.World;
import org.plumbline.ontology.team.Robot;

/** The operation that the robot {@code id} is to do now. */
@Describes(Robot.class)
public record NextOperation(String id, @Link(PlannedOperation.class) String nextOperation)
    implements Fact {
  public static Optional<PlannedOperation> of(String robot, World world) {
    return world
        .find(NextOperation.class, robot)
        .map(next -> world.get(PlannedOperation.class, next.nextOperation));
  }
}
