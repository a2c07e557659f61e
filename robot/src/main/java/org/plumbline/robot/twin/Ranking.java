package org.plumbline.robot.twin;

import java.util.Comparator;
import java.util.List;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.robot.twin.Rehearser.Candidate;

/**
 * Gives each candidate the classifier's probability that it works, and puts them in order of merit.
 */
record Ranking(ReleaseSpace space) {
  /**
   * How much a turn counts beside a shift. It decides all for a mallet on a rail, and nothing for a
   * cup.
   */
  private static final List<Double> TURN_WEIGHTS = List.of(1.0, 0.15);

  /**
   * A part is better set down than dropped: a centimetre of fall counts as this many hundredths of
   * probability.
   */
  private static final double FALL_COST_PER_M = 2;

  /** Where many poses would do, this breaks the tie in favour of the gate's own. */
  private static final double DETOUR_COST = 0.02;

  private record Model(double turnWeight, GaussianProcessClassifier.Scale scale) {}

  /** The same candidates in the same order, with their probabilities. */
  List<Candidate> scored(List<Candidate> tried) {
    if (tried.isEmpty()) {
      return tried;
    }
    Model best =
        TURN_WEIGHTS.stream()
            .map(
                weight ->
                    new Model(
                        weight, GaussianProcessClassifier.crossValidate(examples(tried, weight))))
            .min(Comparator.comparingDouble(model -> model.scale.heldOutLoss()))
            .orElseThrow();
    GaussianProcessClassifier classifier =
        new GaussianProcessClassifier(examples(tried, best.turnWeight), best.scale.length());
    return tried.stream()
        .map(
            each ->
                new Candidate(
                    each.released(),
                    each.ending(),
                    each.flaw(),
                    classifier.probability(
                        space.featuresOf(each.released().pose(), best.turnWeight))))
        .toList();
  }

  /** Those that worked, the best first. */
  List<Candidate> byMerit(List<Candidate> scored) {
    return scored.stream()
        .filter(Candidate::worked)
        .sorted(Comparator.comparingDouble(this::cost))
        .toList();
  }

  private double cost(Candidate candidate) {
    Pose released = candidate.released().pose();
    double fallM =
        Math.max(0, released.positionM().z() - candidate.ending().part().pose().positionM().z());
    return FALL_COST_PER_M * fallM + DETOUR_COST * space.detour(released) - candidate.probability();
  }

  private List<GaussianProcessClassifier.Example> examples(
      List<Candidate> tried, double turnWeight) {
    return tried.stream()
        .map(
            each ->
                new GaussianProcessClassifier.Example(
                    space.featuresOf(each.released().pose(), turnWeight), each.worked()))
        .toList();
  }
}
