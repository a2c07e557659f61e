package org.plumbline.robot.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GaussianProcessClassifierTest {
  /**
   * The mode solves f = k(1 - σ(f)), which for k = 9 is 1.5645. W is then 0.1431, and the variance
   * 9 / (1 + 9W).
   */
  @Test
  void oneExampleGivesWhatTheFormulasGiveByHand() {
    GaussianProcessClassifier classifier =
        new GaussianProcessClassifier(
            List.of(new GaussianProcessClassifier.Example(List.of(0.0), true)), 1);
    double squeezed = 1.5645 / Math.sqrt(1 + Math.PI * 9 / (1 + 9 * 0.1431) / 8);
    assertThat(classifier.probability(List.of(0.0)))
        .isCloseTo(1 / (1 + Math.exp(-squeezed)), within(2e-3));
    assertThat(classifier.probability(List.of(9.0))).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void theMiddleOfWhatWorksRanksAboveItsEdgeAndALuckyOutlier() {
    List<GaussianProcessClassifier.Example> examples = examples(x -> Math.abs(x - 0.3) < 0.25);
    examples.add(new GaussianProcessClassifier.Example(List.of(-0.7), true));
    GaussianProcessClassifier classifier =
        new GaussianProcessClassifier(
            examples, GaussianProcessClassifier.crossValidate(examples).length());
    assertThat(classifier.probability(List.of(0.3))).isGreaterThan(0.85);
    assertThat(classifier.probability(List.of(0.54))).isBetween(0.25, 0.75);
    assertThat(classifier.probability(List.of(-0.7))).isLessThan(0.3);
  }

  @Test
  void crossValidationFindsAShorterScaleForFinerStripes() {
    assertThat(
            GaussianProcessClassifier.crossValidate(examples(x -> Math.sin(10 * x) > 0)).length())
        .isLessThan(GaussianProcessClassifier.crossValidate(examples(x -> x > 0)).length());
  }

  private static List<GaussianProcessClassifier.Example> examples(
      java.util.function.DoublePredicate works) {
    return new ArrayList<>(
        new SplittableRandom(1)
            .doubles(90, -1, 1)
            .mapToObj(x -> new GaussianProcessClassifier.Example(List.of(x), works.test(x)))
            .toList());
  }
}
