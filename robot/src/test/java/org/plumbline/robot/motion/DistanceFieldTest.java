package org.plumbline.robot.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.RoundedBox;

class DistanceFieldTest {
  private static final VoxelGrid GRID =
      VoxelGrid.covering(new Vector(0, 0, 0), new Vector(0.13, 0.09, 0.11), 0.01);

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.002, 0.02, 0.5, 1})
  void agreesWithBruteForceAtEveryVoxel(double density) {
    boolean[] occupied = new boolean[GRID.size()];
    List<Vector> centers =
        IntStream.range(0, GRID.size())
            .mapToObj(i -> GRID.centerOf(i / 99, i / 11 % 9, i % 11))
            .toList();
    List<Vector> filled = centers.stream().filter(center -> random.nextDouble() < density).toList();
    filled.forEach(center -> occupied[GRID.indexAround(center.x(), center.y(), center.z())] = true);
    DistanceField field = DistanceField.of(GRID, occupied);

    for (int i = 0; i < centers.size(); i++) {
      double nearest =
          filled.stream()
              .mapToDouble(centers.get(i)::distanceTo)
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      assertThat(field.distanceM(i)).isCloseTo(nearest, within(1e-12));
    }
  }

  @Test
  void neverOverstatesAClearanceInsideTheGridOrOut() {
    boolean[] occupied = new boolean[GRID.size()];
    occupied[GRID.index(12, 3, 5)] = true;
    DistanceField field = DistanceField.of(GRID, occupied);
    Placed cube =
        new Placed(RoundedBox.box(Pose.at(GRID.centerOf(12, 3, 5)), new Vector(0.01, 0.01, 0.01)));

    for (int trial = 0; trial < 5000; trial++) {
      double[] at = random.doubles(3, -0.1, 0.25).toArray();
      assertThat(field.clearanceM(at[0], at[1], at[2]))
          .isLessThanOrEqualTo(cube.distanceTo(at[0], at[1], at[2]) + 1e-12);
    }
  }
}
