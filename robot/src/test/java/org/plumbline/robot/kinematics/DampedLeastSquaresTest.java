package org.plumbline.robot.kinematics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

class DampedLeastSquaresTest {
  private final Chain chain =
      Urdf.read(Path.of("../examples/08-two-arms/arm.urdf")).chain("base", "palm");
  private final DampedLeastSquares solver = new DampedLeastSquares(chain);
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void reachesRandomPosesWithinTheLimits() {
    for (int trial = 0; trial < 500; trial++) {
      Pose pose = chain.tipAt(chain.sample(random));
      double[] joints = solver.solve(pose, chain.middle()).orElseThrow();

      assertThat(chain.tipAt(joints).positionM().distanceTo(pose.positionM())).isLessThan(1e-5);
      assertThat(chain.tipAt(joints).angleRadTo(pose)).isLessThan(1e-4);
      assertThat(IntStream.range(0, 6))
          .allMatch(i -> chain.axes().get(i).clamp(joints[i]) == joints[i]);
    }
  }

  @Test
  void staysNearThePresentJoints() {
    double[] wanted = {5, 0.5, 1.2, -4, 1, 6};
    double[] present = Arrays.stream(wanted).map(joint -> joint - 0.2).toArray();

    assertThat(solver.solve(chain.tipAt(wanted), present).orElseThrow())
        .containsExactly(wanted, within(1e-4));
  }

  @Test
  void hundredsOfRestartsAllocateNoMoreThanOne() {
    // Over the base with the palm up is within its stretch, but the wrist's offset rules it out.
    Pose impossible = Pose.at(new Vector(0, 0, 1));
    double[] middle = chain.middle();
    ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    solver.solve(impossible, middle);
    long before = meter.getCurrentThreadAllocatedBytes();
    Optional<double[]> answer = solver.solve(impossible, middle);
    long bytes = meter.getCurrentThreadAllocatedBytes() - before;

    assertThat(answer).isEmpty();
    assertThat(bytes).isLessThan(4000);
  }

  @Test
  void onlyRelaxedIkSettlesForLessAndItSaysByHowMuch() {
    double[] nearlyStraight = {0, 1, 0.05, 0.5, -1.5, 0};
    Pose edge = chain.tipAt(nearlyStraight);
    Pose beyond = edge.movedTo(edge.positionM().plus(new Vector(0.02, 0, 0.012)));
    DampedLeastSquares.Relaxed near =
        solver.relax(beyond, nearlyStraight, 0.05, 0.08).orElseThrow();
    Pose reached = chain.tipAt(near.joints().stream().mapToDouble(Double::doubleValue).toArray());

    assertThat(solver.follow(beyond, nearlyStraight)).isEmpty();
    assertThat(near.missM())
        .isGreaterThan(0.005)
        .isCloseTo(reached.positionM().distanceTo(beyond.positionM()), within(1e-9));
    assertThat(solver.relax(beyond, nearlyStraight, 0.004, 0.08)).isEmpty();
  }
}
