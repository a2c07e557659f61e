package org.plumbline.robot.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.RoundedBox;

/** A camera at the origin looks along x into a shelf, whose back is at 1 m. */
class ConservativeOccupancyTest {
  private static final Intrinsics LENS = new Intrinsics(160, 120, 200, 200, 79.5, 59.5);
  private static final Pose CAMERA =
      Pose.fromRollPitchYaw(new Vector(0, 0, 0), -Math.PI / 2, 0, -Math.PI / 2);
  private static final VoxelGrid GRID =
      VoxelGrid.covering(new Vector(0.4, -0.5, -0.5), new Vector(1.2, 0.5, 0.5), 0.01);

  private final float[] metres = new float[LENS.pixels()];

  @BeforeEach
  void seeTheBackAndTheEdgeOfABoard() {
    Arrays.fill(metres, 1);
    Arrays.fill(metres, 20 * 160, 28 * 160, 0.6f);
  }

  private boolean isOccupied(double x, double y, double z, RoundedBox... leftOut) {
    return ConservativeOccupancy.of(new DepthImage(LENS, metres), CAMERA, GRID, List.of(leftOut))[
        GRID.indexAround(x, y, z)];
  }

  @Test
  void whatIsHiddenBehindASurfaceIsOccupied() {
    assertThat(isOccupied(0.9, 0, 0.16)).isTrue();
    assertThat(isOccupied(0.5, 0, 0.09)).isFalse();
  }

  @Test
  void spaceThatRaysSawFreeStaysFreeUnderTheBoard() {
    assertThat(isOccupied(0.605, 0, 0.11)).isTrue();
    assertThat(isOccupied(0.605, 0, 0)).isFalse();
  }

  @Test
  void unseenSpaceIsFilledOnlyBelowASurface() {
    assertThat(isOccupied(1.1, 0, -0.45)).isTrue();
    assertThat(isOccupied(0.5, 0, -0.45)).isFalse();
  }

  @Test
  void aHoleIsAsNearAsItsNearerSide() {
    IntStream.range(20, 36).forEach(row -> Arrays.fill(metres, row * 160 + 76, row * 160 + 84, 0));

    assertThat(isOccupied(0.65, 0, 0.118)).isTrue();
  }

  /** Depth that was mapped onto a finer colour image has such rows. */
  @Test
  void aRowWithOnlyTwoNearReadingsCastsNoShadowBetweenThem() {
    Arrays.fill(metres, 60 * 160, 64 * 160, 0);
    metres[61 * 160] = 0.45f;
    metres[61 * 160 + 159] = 0.45f;

    assertThat(isOccupied(0.805, 0, -0.005)).isFalse();
  }

  @Test
  void theTargetIsLeftOutWithItsShadow() {
    IntStream.range(52, 68)
        .forEach(row -> Arrays.fill(metres, row * 160 + 72, row * 160 + 88, 0.7f));
    RoundedBox target =
        RoundedBox.box(Pose.at(new Vector(0.73, 0, 0)), new Vector(0.06, 0.06, 0.06));

    assertThat(isOccupied(0.72, 0, 0)).isTrue();
    assertThat(isOccupied(0.72, 0, 0, target)).isFalse();
    assertThat(isOccupied(1.05, 0, 0, target)).isTrue();
  }
}
