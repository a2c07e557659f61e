package org.plumbline.robot.arm;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.team.Command;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.Sweep;
import org.plumbline.robot.motion.Trajectory;

/**
 * All that the arms of a crew do for their commands, in order. A stage begins when every arm has
 * finished the one before.
 */
public record Routine(List<Command> commands, List<Stage> stages) {
  /** One step of a routine. */
  public sealed interface Stage {}

  /** One arm's part in a motion. */
  public record Leg(Trajectory trajectory, Sweep sweep) {}

  /** The arms that have a leg set off at the same moment. */
  public record Follow(Map<String, Leg> legs) implements Stage {
    public double durationS() {
      return legs.values().stream()
          .mapToDouble(leg -> leg.trajectory().durationS())
          .max()
          .orElse(0);
    }
  }

  /** What the grippers do. */
  public enum Jaws implements Stage {
    /** Open, holding nothing. */
    OPEN,
    /** Close, on the command's member if it has one. */
    GRIP,
    /** Open, and so leave the load in its place. */
    LET_GO
  }

  /** The mobile base goes to a pose in the cell. */
  public record Drive(Pose stop) implements Stage {}

  /** Whether a person stands where the arms have yet to go, from this time into this stage. */
  public boolean meetsPerson(int stage, double elapsedS, World world) {
    List<RoundedBox> people = Surroundings.people(world, 0);
    return !people.isEmpty()
        && IntStream.range(stage, stages.size())
            .anyMatch(
                i ->
                    sweeps(stages.get(i))
                        .anyMatch(sweep -> sweep.meets(people, i == stage ? elapsedS : 0)));
  }

  boolean meets(Routine other) {
    return stages.stream()
        .flatMap(Routine::sweeps)
        .anyMatch(own -> other.stages.stream().flatMap(Routine::sweeps).anyMatch(own::meets));
  }

  /** Where it leaves an arm, if it moves it. */
  Optional<double[]> endOf(String robot) {
    return stages.stream()
        .flatMap(
            stage ->
                stage instanceof Follow follow
                    ? Stream.ofNullable(follow.legs().get(robot))
                    : Stream.empty())
        .reduce((earlier, later) -> later)
        .map(leg -> leg.trajectory().at(Double.POSITIVE_INFINITY));
  }

  private static Stream<Sweep> sweeps(Stage stage) {
    return stage instanceof Follow follow
        ? follow.legs().values().stream().map(Leg::sweep)
        : Stream.empty();
  }
}
