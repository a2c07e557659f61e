package org.plumbline.ontology.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PoseTest {
  private final Random random = new Random(1);

  private Vector anyVector() {
    return new Vector(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  private Pose anyPose() {
    Vector axis = anyVector();
    return new Pose(anyVector(), random.nextGaussian(), axis.x(), axis.y(), axis.z());
  }

  private static void assertSame(Pose actual, Pose expected) {
    assertThat(actual.positionM().distanceTo(expected.positionM())).isLessThan(1e-9);
    assertThat(actual.angleRadTo(expected)).isLessThan(1e-7);
  }

  @Test
  void rollComesBeforeYaw() {
    Pose pose = Pose.fromRollPitchYaw(new Vector(1, 0, 0), Math.PI / 2, 0, Math.PI / 2);
    assertThat(pose.apply(new Vector(0, 0, 1)).distanceTo(new Vector(2, 0, 0))).isLessThan(1e-12);
    assertThat(pose.apply(new Vector(1, 0, 0)).distanceTo(new Vector(1, 1, 0))).isLessThan(1e-12);
  }

  @Test
  void composesInvertsAndSurvivesEveryForm() {
    for (int trial = 0; trial < 200; trial++) {
      Pose outer = anyPose();
      Pose inner = anyPose();
      Vector point = anyVector();
      assertThat(outer.compose(inner).apply(point).distanceTo(outer.apply(inner.apply(point))))
          .isLessThan(1e-9);
      assertSame(outer.compose(outer.inverse()), Pose.IDENTITY);
      assertSame(Pose.fromRows(outer.rows()), outer);
      Vector angles = outer.rollPitchYawRad();
      assertSame(
          Pose.fromRollPitchYaw(outer.positionM(), angles.x(), angles.y(), angles.z()), outer);
      assertThat(outer.movedTo(outer.positionM())).isEqualTo(outer);
    }
  }

  @Test
  void interpolatesTheShortWayAtASteadyRate() {
    Pose start = anyPose();
    Pose end = anyPose();
    assertThat(start.angleRadTo(start.interpolate(end, 0.25)))
        .isCloseTo(start.angleRadTo(end) / 4, within(1e-9));
    assertSame(start.interpolate(end, 1), end);
  }

  @Test
  void refusesAMatrixThatScalesOrMirrors() {
    for (double first : new double[] {2, -1, Double.NaN}) {
      double[][] rows = {{first, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
      assertThatThrownBy(() -> Pose.fromRows(rows)).isInstanceOf(IllegalArgumentException.class);
    }
  }
}
