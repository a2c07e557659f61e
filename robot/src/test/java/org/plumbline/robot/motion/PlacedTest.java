package org.plumbline.robot.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.RoundedBox;

class PlacedTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private Vector anyVector(double size) {
    return new Vector(random.nextDouble(size), random.nextDouble(size), random.nextDouble(size));
  }

  private RoundedBox anyShape() {
    return random.nextBoolean()
        ? RoundedBox.capsule(anyVector(0.6), anyVector(0.6), random.nextDouble(0.05))
        : RoundedBox.box(
            Pose.about(anyVector(1), random.nextDouble(6)).movedTo(anyVector(0.6)), anyVector(0.4));
  }

  @Test
  void theGapNeverExceedsTheDistanceFromAnyPointAndIsSeldomFarBelow() {
    int loose = 0;
    for (int trial = 0; trial < 300; trial++) {
      RoundedBox one = anyShape();
      Placed other = new Placed(anyShape());
      double sampled = Double.POSITIVE_INFINITY;
      for (int i = 0; i < 15 * 15 * 15; i++) {
        int[] steps = {i / 225 - 7, i / 15 % 15 - 7, i % 15 - 7};
        Vector half = one.halfM().times(1 / 7.0);
        Vector at =
            one.pose()
                .apply(new Vector(steps[0] * half.x(), steps[1] * half.y(), steps[2] * half.z()));
        sampled = Math.min(sampled, other.distanceTo(at.x(), at.y(), at.z()) - one.radiusM());
      }
      double gap = new Placed(one).gapTo(other, 1, new double[3]);

      assertThat(gap).isLessThanOrEqualTo(sampled + 1e-9);
      loose += sampled > 0 && gap < sampled - 0.02 ? 1 : 0;
    }
    assertThat(loose).isLessThan(15);
  }
}
