package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.plumbline.bench.Clutter;
import org.plumbline.bench.DenseCheck;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.Motion;
import org.plumbline.robot.motion.Trajectory;

class ClutterTest {
  private final ArmShape arm = Clutter.exampleArm(Path.of("../examples"));

  @Test
  void pathsPlannedFromOneViewMissTheTrueScene() {
    for (int seed = 2001; seed <= 2015; seed++) {
      Clutter scene = Clutter.of(arm, seed);
      Motion.Found found = (Motion.Found) scene.plan();

      assertThat(DenseCheck.leastGapM(scene, Trajectory.timed(found.path(), scene.topSpeeds())))
          .as("seed %d", seed)
          .isPositive();
      assertThat(DenseCheck.palmAt(found.end()).positionM().distanceTo(scene.goal().positionM()))
          .isLessThan(1e-5);
    }
  }

  @Test
  void theDenseCheckSeesAnArmGoThroughTheTable() {
    Clutter scene = Clutter.of(arm, 1);
    List<double[]> dive = List.of(new double[6], new double[] {3, 1.8, 0, 0, 0, 0});

    assertThat(DenseCheck.leastGapM(scene, Trajectory.timed(dive, scene.topSpeeds())))
        .isNotPositive();
  }
}
