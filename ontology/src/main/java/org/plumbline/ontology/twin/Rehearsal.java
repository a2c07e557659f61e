package org.plumbline.ontology.twin;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.team.Robot;

/**
 * What the twin made of a step. A placement's candidates are poses of release, and a pick's are
 * grasps.
 *
 * @param worked how many candidates ended as the goals ask, or how many grasps were kept
 * @param held in how many of its trials the chosen candidate worked again
 * @param releaseM where the chosen one lets go of the entity's centre; null if none was chosen
 * @param shapeGoalDeg the roll, pitch and yaw of the entity's shape there
 * @param restM where that centre then comes to rest
 * @param finding what most often went wrong, if anything did
 * @param problem why there could be no rehearsal
 */
public record Rehearsal(
    String id,
    @Link(Robot.class) String robot,
    String action,
    @Each("goal") List<String> goals,
    @Nullable String wish,
    String risk,
    int candidates,
    int worked,
    int trials,
    int held,
    @Nullable Vector releaseM,
    @Nullable Vector shapeGoalDeg,
    @Nullable Vector restM,
    @Nullable String finding,
    @Nullable String problem,
    Instant at)
    implements Recorded {
  public Rehearsal {
    goals = Names.sorted(goals);
  }

  /** One that tried nothing. */
  public static Rehearsal untried(TwinOrder order, @Nullable String problem) {
    return new Rehearsal(
        order.id(),
        order.robot(),
        order.action(),
        order.goals(),
        order.wish(),
        order.risk(),
        0,
        0,
        0,
        0,
        null,
        null,
        null,
        null,
        problem,
        Instant.EPOCH);
  }

  /** Only a robot's latest rehearsal counts. */
  public static Optional<Rehearsal> latest(String robot, World world) {
    return world.all(Rehearsal.class).stream()
        .filter(each -> each.robot.equals(robot))
        .reduce((earlier, later) -> later);
  }

  public Rehearsal recordedAs(String id, Instant at) {
    return new Rehearsal(
        id,
        robot,
        action,
        goals,
        wish,
        risk,
        candidates,
        worked,
        trials,
        held,
        releaseM,
        shapeGoalDeg,
        restM,
        finding,
        problem,
        at);
  }
}
