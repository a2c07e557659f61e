package org.plumbline.vision.shape;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Weighted linear least squares in a few unknowns, by the normal equations. */
public final class LeastSquares {
  private final int unknowns;
  private final double[] normal;
  private final double[] right;

  public LeastSquares(int unknowns) {
    this.unknowns = unknowns;
    normal = new double[unknowns * unknowns];
    right = new double[unknowns];
  }

  /** Adds the equation that the factors times the unknowns make the value. */
  public void add(double weight, double value, double... factors) {
    for (int row = 0; row < unknowns; row++) {
      double weighted = weight * factors[row];
      right[row] += weighted * value;
      for (int column = row; column < unknowns; column++) {
        normal[row * unknowns + column] += weighted * factors[column];
      }
    }
  }

  /** The damping keeps at zero whatever the equations leave open. */
  public double[] solve(double damping) {
    DMatrixRMaj matrix = new DMatrixRMaj(unknowns, unknowns);
    for (int row = 0; row < unknowns; row++) {
      for (int column = row; column < unknowns; column++) {
        double entry = normal[row * unknowns + column] + (row == column ? damping : 0);
        matrix.set(row, column, entry);
        matrix.set(column, row, entry);
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(unknowns, 1);
    return CommonOps_DDRM.solve(matrix, new DMatrixRMaj(right), solution)
        ? solution.data
        : new double[unknowns];
  }
}
