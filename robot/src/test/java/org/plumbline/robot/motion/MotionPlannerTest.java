package org.plumbline.robot.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.DampedLeastSquares;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.kinematics.Urdf;

class MotionPlannerTest {
  private static final ArmShape ARM =
      ArmShape.of(Urdf.read(Path.of("../examples/08-two-arms/arm.urdf")).chain("base", "palm"));
  private static final double[] START = {-0.9, 0.5, 1.6, -0.53, -1.57, 0};
  private static final Pose GOAL = Pose.fromRollPitchYaw(new Vector(0.7, 0.5, 0.2), Math.PI, 0, 0);
  private static final Obstacle TABLE = box("the table", -2, -2, -1, 2, 2, 0).asGround();

  private static Obstacle box(String name, double... corners) {
    return Obstacle.of(
        name,
        List.of(
            RoundedBox.of(
                Box.between(
                    new Vector(corners[0], corners[1], corners[2]),
                    new Vector(corners[3], corners[4], corners[5])))));
  }

  private static Motion plan(ArmShape arm, Pose goal, Touch arriving, Obstacle... obstacles) {
    return new MotionPlanner(new CollisionCheck(arm, List.of(obstacles), 0.01))
        .toPose(START, Touch.NONE, goal, arriving);
  }

  @Test
  void goesOverAFenceWithNoJumpAndEndsExactly() {
    Motion.Found found =
        (Motion.Found)
            plan(ARM, GOAL, Touch.NONE, TABLE, box("a fence", 0.5, 0, 0, 1.5, 0.02, 0.3));
    List<double[]> path = found.path();

    assertThat(found.byToolPoint()).isTrue();
    assertThat(
            path.stream()
                .map(ARM.chain()::tipAt)
                .map(Pose::positionM)
                .filter(at -> Math.abs(at.y() - 0.01) < 0.02))
        .isNotEmpty()
        .allMatch(at -> at.z() > 0.34);
    assertThat(IntStream.range(1, path.size()))
        .allMatch(i -> ARM.travelM(path.get(i - 1), path.get(i)) < 0.15);
    assertThat(ARM.chain().tipAt(found.end()).positionM().distanceTo(GOAL.positionM()))
        .isLessThan(1e-5);
  }

  @Test
  void theLinksAreCheckedAndNotOnlyTheToolPoint() {
    Obstacle lamp = box("a lamp", 0.35, 0, 0.6, 0.6, 0.03, 0.8);
    Motion.Found blind = (Motion.Found) plan(ARM, GOAL, Touch.NONE, TABLE);
    Motion.Found found = (Motion.Found) plan(ARM, GOAL, Touch.NONE, TABLE, lamp);
    CollisionCheck check = new CollisionCheck(ARM, List.of(lamp), 0.004);

    assertThat(check.isFree(blind.path())).isFalse();
    assertThat(check.isFree(found.path())).isTrue();
  }

  @Test
  void theLoadIsCheckedToo() {
    Obstacle post = box("a post", 1, 0.45, 0, 1.1, 0.55, 0.4);
    ArmShape loaded =
        ARM.holding(
            "a stud", RoundedBox.box(Pose.at(new Vector(0, 0, 0.07)), new Vector(0.8, 0.04, 0.14)));

    assertThat(plan(ARM, GOAL, Touch.NONE, TABLE, post)).isInstanceOf(Motion.Found.class);
    assertThat(plan(loaded, GOAL, Touch.NONE, TABLE, post))
        .isEqualTo(new Motion.Blocked("a post", "a post is in the way at the goal"));
  }

  @Test
  void aGraspEndsWithAStraightApproachToWhatItMayTouch() {
    Obstacle block = box("a block", 0.68, 0.48, 0, 0.72, 0.52, 0.2);
    Motion.Found found =
        (Motion.Found) plan(ARM, GOAL, new Touch(0.1, Set.of("a block"), Set.of()), TABLE, block);

    assertThat(plan(ARM, GOAL, Touch.NONE, TABLE, block)).isInstanceOf(Motion.Blocked.class);
    assertThat(ARM.chain().tipAt(found.approach().get(0)).positionM().z())
        .isCloseTo(0.3, within(1e-4));
    assertThat(found.approach())
        .allMatch(
            joints ->
                ARM.chain().tipAt(joints).positionM().plan().distanceTo(GOAL.positionM().plan())
                    < 1e-5);
  }

  @Test
  void aGoalOutOfReachIsNeverRelaxed() {
    assertThat(plan(ARM, GOAL.movedTo(new Vector(1.33, 0, 0.2)), Touch.NONE, TABLE))
        .isEqualTo(new Motion.Blocked(null, "the goal is out of the arm's reach"));
  }

  @Test
  void aWaypointIsRelaxedNoFurtherThanItsClearance() {
    double[] nearlyStraight = {0, 1, 0.05, 0.5, -1.5, 0};
    Pose edge = ARM.chain().tipAt(nearlyStraight);
    Vector at = edge.positionM().plus(new Vector(0.02, 0, 0.012));
    Obstacle wall = box("a wall", at.x() + 0.013, -1, 0, 3, 1, 2);
    Tracking open = new Tracking(new DampedLeastSquares(ARM.chain()), nearlyStraight);
    Tracking tight = new Tracking(new DampedLeastSquares(ARM.chain()), nearlyStraight);

    assertThat(open.goNear(edge.movedTo(at), new CollisionCheck(ARM, List.of(), 0.01))).isTrue();
    assertThat(open.relaxedM()).isBetween(0.005, 0.05);
    assertThat(tight.goNear(edge.movedTo(at), new CollisionCheck(ARM, List.of(wall), 0.01)))
        .isFalse();
  }

  @Test
  void aWireBetweenTwoFreePosturesIsFound() {
    double[] end = {0.9, 0.5, 1.6, -0.53, -1.57, 0};
    Vector at = ARM.chain().tipAt(Trajectory.between(START, end, 0.37)).positionM();
    CollisionCheck check =
        new CollisionCheck(
            ARM,
            List.of(Obstacle.of("a wire", List.of(RoundedBox.capsule(at, at.times(1.01), 0)))),
            0.001);

    assertThat(check.isFree(START) && check.isFree(end)).isTrue();
    assertThat(check.isFree(START, end)).isFalse();
    assertThat(check.inTheWay()).isEqualTo("a wire");
  }

  @Test
  void anArmFoldedOntoItselfIsAHit() {
    CollisionCheck check = new CollisionCheck(ARM, List.of(), 0.01);

    assertThat(check.isFree(new double[] {0, 0, 3.1, 0, 0, 0})).isFalse();
    assertThat(check.inTheWay()).isEqualTo(CollisionCheck.ITSELF);
  }

  @Test
  void timingKeepsEveryJointWithinItsSpeedFromRestToRest() {
    double[] limits = {0.5, 2};
    Trajectory timed =
        Trajectory.timed(
            List.of(
                new double[] {0, 0},
                new double[] {1, 1},
                new double[] {1, 1},
                new double[] {1, -3}),
            limits);
    double[] speeds =
        IntStream.range(1, timed.size())
            .mapToDouble(
                i ->
                    IntStream.range(0, 2)
                            .mapToDouble(
                                j ->
                                    Math.abs(timed.joints(i)[j] - timed.joints(i - 1)[j])
                                        / limits[j])
                            .max()
                            .orElseThrow()
                        / (timed.timeS(i) - timed.timeS(i - 1)))
            .toArray();

    assertThat(Arrays.stream(speeds).max().orElseThrow()).isCloseTo(1, within(1e-9));
    assertThat(speeds[0] + speeds[speeds.length - 1]).isLessThan(0.5);
    assertThat(timed.durationS()).isBetween(4.4, 5.0);
    assertThat(timed.at(99)).containsExactly(1, -3);
  }
}
