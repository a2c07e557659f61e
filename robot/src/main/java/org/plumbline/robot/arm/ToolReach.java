package org.plumbline.robot.arm;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Robot;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.kinematics.Chain;
import org.plumbline.robot.kinematics.ReachabilityMap;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.Motion;
import org.plumbline.robot.motion.MotionPlanner;
import org.plumbline.robot.motion.Touch;

/**
 * Whether an arm can bring its jaws to a pose, in a world as it is: by its map, then by IK and
 * collision checks. Threads may share it.
 */
public final class ToolReach {
  /** By the identity of the arm's chain. */
  private static final Map<Chain, ReachabilityMap> MAPS = new WeakHashMap<>();

  private final Layout layout;
  private final Reach reach;
  private final World world;
  private final String robot;
  private final ReachabilityMap map;

  /** For a robot that has an arm. */
  public ToolReach(Wall wall, List<Robot> team, Equipment equipment, World world, String robot) {
    this.layout = new Layout(wall, team, equipment);
    this.reach = new Reach(wall, team, equipment);
    this.world = world;
    this.robot = robot;
    this.map = mapOf(layout.arm(robot));
  }

  /** The map of an arm as it is mounted. A mobile robot's is about its base. */
  public static synchronized ReachabilityMap mapOf(Arm arm) {
    return MAPS.computeIfAbsent(arm.shape().chain(), ReachabilityMap::new);
  }

  public double fingersM() {
    return layout.arm(robot).fingersM();
  }

  /** With empty jaws, coming straight in at a thing. */
  public boolean canGrasp(Track thing, Pose tool) {
    Surroundings around = surroundings();
    Pose tip = layout.arm(robot).tipFor(tool);
    return mayReach(tip, around)
        && planner(around, around.empty(robot), thing)
                .arrivalAt(
                    tip, around.touching(thing.id(), thing.box()), layout.arm(robot).homeJoints())
            instanceof Motion.Found;
  }

  /**
   * With the thing that it holds, coming down to where the thing has this frame and fills this box.
   */
  public boolean canRelease(Track thing, Pose frame, Box place) {
    Surroundings around = surroundings();
    Pose heldBox = RoundedBox.of(thing.box()).pose();
    Pose tip =
        frame
            .compose(Attitude.poseOf(thing, world).inverse())
            .compose(heldBox)
            .compose(around.thingFromTip(robot, thing));
    if (!mayReach(tip, around)) {
      return false;
    }
    MotionPlanner planner = planner(around, around.holding(robot, thing), thing);
    Touch touch = around.touching(thing.id(), place);
    Optional<Pose> above = around.above(tip, place, robot);
    return planner.arrivalAt(
                above.orElse(tip),
                above.isPresent() ? Touch.NONE : touch,
                layout.arm(robot).homeJoints())
            instanceof Motion.Found arrival
        && (above.isEmpty()
            || planner.along(
                    arrival.approach().get(arrival.approach().size() - 1), List.of(tip), touch)
                instanceof Motion.Found);
  }

  private boolean mayReach(Pose tip, Surroundings around) {
    double[] home = layout.arm(robot).homeJoints();
    Pose mountFromCell =
        layout
            .arm(robot)
            .shape()
            .chain()
            .tipAt(home)
            .compose(around.empty(robot).chain().tipAt(home).inverse());
    return map.mayReach(mountFromCell.compose(tip));
  }

  private MotionPlanner planner(Surroundings around, ArmShape shape, Track thing) {
    return new MotionPlanner(around.check(robot, shape, List.of(), thing.id()));
  }

  private Surroundings surroundings() {
    return new Surroundings(layout, reach, world, Map.of(), Set.of());
  }
}
