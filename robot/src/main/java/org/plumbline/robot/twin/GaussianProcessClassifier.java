package org.plumbline.robot.twin;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * A binary classifier with a squared-exponential kernel and a logistic likelihood, by Laplace's
 * approximation (Rasmussen and Williams, 2006, Algorithms 3.1 and 3.2). A fit costs O(n³).
 */
final class GaussianProcessClassifier {
  /** A point in the feature space, and whether it worked. */
  record Example(List<Double> features, boolean worked) {}

  /**
   * A length scale, and the negative log likelihood that it gave to examples that it had not seen.
   */
  record Scale(double length, double heldOutLoss) {}

  private static final double[] LENGTH_SCALES = {0.25, 0.5, 1, 2};
  private static final int FOLDS = 3;
  private static final double SIGNAL_VARIANCE = 9;
  private static final int MOST_ROUNDS = 20;
  private static final double SETTLED = 1e-2;

  private final List<Example> examples;
  private final double lengthScale;

  /** At the mode: the likelihood's gradient, and the square root of its curvature W. */
  private final double[] gradient;

  private final double[] rootCurvature;

  /** The Cholesky factor of I + √W K √W. */
  private final DMatrixRMaj factor;

  GaussianProcessClassifier(List<Example> examples, double lengthScale) {
    this.examples = examples;
    this.lengthScale = lengthScale;
    int count = examples.size();
    gradient = new double[count];
    rootCurvature = new double[count];
    factor = new DMatrixRMaj(count, count);
    DMatrixRMaj kernel =
        new DMatrixRMaj(
            examples.stream()
                .map(example -> covariances(example.features))
                .toArray(double[][]::new));
    double[] latent = new double[count];
    double change = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && change > SETTLED; round++) {
      linearise(kernel, latent);
      double[] before = latent;
      double[] after = newtonStep(kernel, before);
      change =
          IntStream.range(0, count)
              .mapToDouble(i -> Math.abs(after[i] - before[i]))
              .max()
              .orElse(0);
      latent = after;
    }
    linearise(kernel, latent);
  }

  /** The length scale that best predicts held-out examples, in folds that share out both kinds. */
  static Scale crossValidate(List<Example> examples) {
    if (examples.size() < 2 * FOLDS) {
      return new Scale(1, 0);
    }
    List<Example> byKind = examples.stream().sorted(Comparator.comparing(Example::worked)).toList();
    return DoubleStream.of(LENGTH_SCALES)
        .parallel()
        .mapToObj(length -> new Scale(length, heldOutLoss(byKind, length)))
        .min(Comparator.comparingDouble(Scale::heldOutLoss))
        .orElseThrow();
  }

  /**
   * Averaged over the latent value by MacKay's approximation, so it tends to a half far from any
   * example.
   */
  double probability(List<Double> features) {
    double[] covariances = covariances(features);
    double mean = 0;
    for (int i = 0; i < covariances.length; i++) {
      mean += covariances[i] * gradient[i];
      covariances[i] *= rootCurvature[i];
    }
    TriangularSolver_DDRM.solveL(factor.data, covariances, covariances.length);
    double variance =
        SIGNAL_VARIANCE - DoubleStream.of(covariances).map(value -> value * value).sum();
    return logistic(mean / Math.sqrt(1 + Math.PI * variance / 8));
  }

  private static double heldOutLoss(List<Example> examples, double lengthScale) {
    double loss = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
      int heldOut = fold;
      List<Example> rest =
          IntStream.range(0, examples.size())
              .filter(i -> i % FOLDS != heldOut)
              .mapToObj(examples::get)
              .toList();
      GaussianProcessClassifier trained = new GaussianProcessClassifier(rest, lengthScale);
      for (int i = fold; i < examples.size(); i += FOLDS) {
        double probability = trained.probability(examples.get(i).features);
        loss -= Math.log(examples.get(i).worked ? probability : 1 - probability);
      }
    }
    return loss;
  }

  private void linearise(DMatrixRMaj kernel, double[] latent) {
    int count = latent.length;
    for (int i = 0; i < count; i++) {
      double probability = logistic(latent[i]);
      gradient[i] = (examples.get(i).worked ? 1 : 0) - probability;
      rootCurvature[i] = Math.sqrt(probability * (1 - probability));
    }
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        factor.unsafe_set(
            row,
            column,
            (row == column ? 1 : 0)
                + rootCurvature[row] * kernel.unsafe_get(row, column) * rootCurvature[column]);
      }
    }
    // This one works in place. The matrix's eigenvalues are at least 1, so it cannot fail.
    new CholeskyDecompositionInner_DDRM(true).decompose(factor);
  }

  private double[] newtonStep(DMatrixRMaj kernel, double[] latent) {
    double[] pull = new double[latent.length];
    Arrays.setAll(pull, i -> rootCurvature[i] * rootCurvature[i] * latent[i] + gradient[i]);
    double[] correction = times(kernel, pull);
    Arrays.setAll(correction, i -> rootCurvature[i] * correction[i]);
    TriangularSolver_DDRM.solveL(factor.data, correction, correction.length);
    TriangularSolver_DDRM.solveTranL(factor.data, correction, correction.length);
    Arrays.setAll(pull, i -> pull[i] - rootCurvature[i] * correction[i]);
    return times(kernel, pull);
  }

  private double[] covariances(List<Double> features) {
    double[] covariances = new double[examples.size()];
    for (int i = 0; i < covariances.length; i++) {
      List<Double> other = examples.get(i).features;
      double squared = 0;
      for (int axis = 0; axis < other.size(); axis++) {
        double gap = other.get(axis) - features.get(axis);
        squared += gap * gap;
      }
      covariances[i] = SIGNAL_VARIANCE * Math.exp(-squared / (2 * lengthScale * lengthScale));
    }
    return covariances;
  }

  private static double[] times(DMatrixRMaj matrix, double[] vector) {
    return CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(vector.length, 1, vector), null).data;
  }

  private static double logistic(double value) {
    return 1 / (1 + Math.exp(-value));
  }
}
