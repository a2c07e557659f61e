package org.plumbline.robot.arm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.team.Robot;

class SharesTest {
  private static final Member PLATE =
      new Member(
          "plate",
          1,
          "",
          null,
          Outline.box(new Point(0, 0), new Point(4, 0.04)),
          new Point(2, 0.02),
          4,
          0.04,
          0.14,
          0,
          "other",
          1,
          null,
          List.of(),
          List.of(),
          12,
          List.of(),
          List.of());
  private static final List<Double> POINTS_M = List.of(-1.8, -1.2, -0.6, 0.6, 1.2, 1.8);

  private static List<Robot> crew(double... payloadsKg) {
    return IntStream.range(0, payloadsKg.length)
        .mapToObj(i -> Robot.simulated("r" + i, payloadsKg[i], new Point(0, 0)))
        .toList();
  }

  @Test
  void sharesBalanceTheWeightAndItsMoment() {
    assertThat(Shares.of(12, new double[] {-1, 2}))
        .containsExactly(new double[] {8, 4}, within(1e-12));
    double[] three = Shares.of(12, new double[] {-1.5, 0.2, 1});
    assertThat(Arrays.stream(three).sum()).isCloseTo(12, within(1e-12));
    assertThat(-1.5 * three[0] + 0.2 * three[1] + three[2]).isCloseTo(0, within(1e-12));
  }

  @Test
  void theWeakerArmGripsFurtherFromTheCentre() {
    List<List<Grip>> choices = Shares.choices(PLATE, crew(9.5, 3.5), List.of(POINTS_M, POINTS_M));

    assertThat(choices)
        .isNotEmpty()
        .allMatch(
            grips ->
                Math.abs(grips.get(0).alongM()) == 0.6 && Math.abs(grips.get(1).alongM()) == 1.8);
  }

  @Test
  void armsThatReachOnlyOneEndHaveNoChoiceHoweverStrong() {
    List<Double> leftEnd = POINTS_M.subList(0, 3);

    assertThat(Shares.choices(PLATE, crew(100, 100), List.of(leftEnd, leftEnd))).isEmpty();
  }
}
