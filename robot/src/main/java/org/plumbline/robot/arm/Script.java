package org.plumbline.robot.arm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.Motion;
import org.plumbline.robot.motion.MotionPlanner;
import org.plumbline.robot.motion.SharedCarry;
import org.plumbline.robot.motion.Sweep;
import org.plumbline.robot.motion.Touch;
import org.plumbline.robot.motion.Trajectory;

/** Builds a routine stage by stage, and keeps the surroundings up with it. */
final class Script {
  private final Surroundings around;
  private final @Nullable String handled;
  private final List<Routine.Stage> stages = new ArrayList<>();

  Script(Surroundings around, @Nullable String handled) {
    this.around = around;
    this.handled = handled;
  }

  List<Routine.Stage> stages() {
    return List.copyOf(stages);
  }

  void add(Routine.Stage stage) {
    stages.add(stage);
  }

  /** To where the straight approach to a pose begins. Returns that approach. */
  List<double[]> travel(String robot, ArmShape shape, Pose goal, Touch arriving) {
    return travel(
        robot,
        shape,
        planner(robot, shape)
            .toPose(around.jointsOf(robot), around.leaving(robot), goal, arriving));
  }

  /** To where this approach begins. */
  List<double[]> travel(String robot, ArmShape shape, List<double[]> approach, Touch arriving) {
    return travel(
        robot,
        shape,
        planner(robot, shape)
            .toApproach(around.jointsOf(robot), around.leaving(robot), approach, arriving));
  }

  private List<double[]> travel(String robot, ArmShape shape, Motion planned) {
    Motion.Found motion = Halt.unlessFound(planned);
    follow(Map.of(robot, leg(robot, shape, around.layout.arm(robot).travelling(motion.travel()))));
    return motion.approach();
  }

  void approach(String robot, ArmShape shape, List<double[]> approach) {
    follow(Map.of(robot, leg(robot, shape, around.layout.arm(robot).approaching(approach))));
  }

  /** All the way to a pose. */
  void reach(String robot, ArmShape shape, Pose goal, Touch arriving) {
    approach(robot, shape, travel(robot, shape, goal, arriving));
  }

  /** Takes the tip exactly through poses that lie close together, as on a drawer's handle. */
  void stroke(String robot, ArmShape shape, List<Pose> poses, Touch touch) {
    approach(
        robot,
        shape,
        Halt.unlessFound(planner(robot, shape).along(around.jointsOf(robot), poses, touch))
            .approach());
  }

  /** Out of a touch that this routine made, to a pose in the open. */
  void leave(String robot, ArmShape shape, Touch leaving, Pose goal) {
    Motion motion = planner(robot, shape).toPose(around.jointsOf(robot), leaving, goal, Touch.NONE);
    follow(
        Map.of(
            robot,
            leg(
                robot,
                shape,
                around.layout.arm(robot).travelling(Halt.unlessFound(motion).path()))));
  }

  /** One after another, unless their ways are apart. */
  void goHome(List<String> robots, Function<String, ArmShape> shapes) {
    Map<String, Routine.Leg> atOnce = new LinkedHashMap<>();
    for (String robot : robots) {
      Arm arm = around.layout.arm(robot);
      ArmShape shape = shapes.apply(robot);
      Motion motion =
          planner(robot, shape)
              .toJoints(around.jointsOf(robot), around.leaving(robot), arm.homeJoints());
      Routine.Leg leg = leg(robot, shape, arm.travelling(Halt.unlessFound(motion).path()));
      if (atOnce.values().stream().anyMatch(other -> other.sweep().meets(leg.sweep()))) {
        follow(atOnce);
        atOnce.clear();
      }
      atOnce.put(robot, leg);
    }
    follow(atOnce);
  }

  /** Carries a member that these arms hold together, with all their waypoints at the same times. */
  void carry(List<String> crew, Member member, Pose from, Pose to) {
    List<SharedCarry.Carrier> carriers =
        crew.stream()
            .map(
                robot ->
                    new SharedCarry.Carrier(
                        around.check(robot, around.loaded(robot), crew, handled),
                        Arrays.stream(around.jointsOf(robot)).boxed().toList(),
                        around.layout.arm(robot).home(),
                        around.layout.memberFromTip(member, around.gripOn(member, robot))))
            .toList();
    List<Motion.Found> motions =
        SharedCarry.plan(carriers, from, to, around.layout.touching(member)).stream()
            .map(Halt::unlessFound)
            .toList();
    for (boolean approaching : List.of(false, true)) {
      List<Trajectory> trajectories =
          Trajectory.together(
              motions.stream()
                  .map(motion -> approaching ? motion.approach() : motion.travel())
                  .toList(),
              crew.stream().map(robot -> around.layout.arm(robot).topSpeeds(approaching)).toList());
      Map<String, Routine.Leg> legs = new LinkedHashMap<>();
      for (int i = 0; i < crew.size(); i++) {
        legs.put(crew.get(i), leg(crew.get(i), around.loaded(crew.get(i)), trajectories.get(i)));
      }
      follow(legs);
    }
  }

  private MotionPlanner planner(String robot, ArmShape shape) {
    return new MotionPlanner(around.check(robot, shape, List.of(), handled));
  }

  private Routine.Leg leg(String robot, ArmShape shape, Trajectory trajectory) {
    around.joints.put(robot, trajectory.at(trajectory.durationS()));
    return new Routine.Leg(trajectory, new Sweep(shape, trajectory));
  }

  private void follow(Map<String, Routine.Leg> legs) {
    Map<String, Routine.Leg> moving = new LinkedHashMap<>(legs);
    moving.values().removeIf(leg -> leg.trajectory().size() < 2);
    if (!moving.isEmpty()) {
      stages.add(new Routine.Follow(moving));
    }
  }
}
