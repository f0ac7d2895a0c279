package dev.selvage.internal.linear;

import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A symmetric matrix as L J Lᵀ, where J has −1 for the first rows and 1 for the rest. That serves a
 * saddle point, which no factor of EJML's does at a like cost.
 */
public final class SignedCholesky {
  private final int negatives;

  /** Each row of L before its diagonal, padded to tiles. */
  private final double[][] lower;

  private final double[] diagonal;

  private SignedCholesky(int size, int negatives) {
    this.negatives = negatives;
    lower = new double[size][];
    diagonal = new double[size];
  }

  /**
   * Returns the factor, if every pivot has its sign.
   *
   * @param added is added to the diagonal of the positive rows
   * @param leastPivot is what the square of their pivots must exceed
   */
  public static Optional<SignedCholesky> of(
      double[][] matrix, int negatives, double added, double leastPivot) {
    SignedCholesky factor = new SignedCholesky(matrix.length, negatives);
    for (int k = 0; k < matrix.length; k++) {
      double[] row = factor.whiten(matrix[k], k);
      double left = matrix[k][k] - factor.product(row, row);
      double square = k < negatives ? -left : left + added;
      if (!(square > (k < negatives ? 0 : leastPivot))) {
        return Optional.empty();
      }
      factor.lower[k] = factor.signed(row);
      factor.diagonal[k] = Math.sqrt(square);
    }
    return Optional.of(factor);
  }

  /** Returns L⁻¹ times a vector, padded to tiles. */
  public double[] whiten(double[] vector) {
    return whiten(vector, diagonal.length);
  }

  private double[] whiten(double[] vector, int rows) {
    Padded padded = new Padded();
    double[] solved = Padded.vector(rows);
    for (int k = 0; k < rows; k++) {
      solved[k] = (vector[k] - padded.dot(lower[k], solved)) / diagonal[k];
    }
    return solved;
  }

  /** Returns J times a vector. */
  public double[] signed(double[] vector) {
    double[] signed = vector.clone();
    for (int k = 0; k < Math.min(negatives, signed.length); k++) {
      signed[k] = -signed[k];
    }
    return signed;
  }

  /** Returns aᵀ A⁻¹ b, given the two whitened. */
  public double product(double[] a, double[] b) {
    return new Padded().dot(signed(a), b);
  }

  /** Returns A⁻¹ times a vector, given it whitened. */
  public double[] weightsOf(double[] whitened) {
    double[] solved = signed(whitened);
    for (int k = diagonal.length - 1; k >= 0; k--) {
      solved[k] /= diagonal[k];
      for (int j = 0; j < k; j++) {
        solved[j] -= solved[k] * lower[k][j];
      }
    }
    return solved;
  }

  /** Returns the log of the determinant's size. */
  public double logDeterminant() {
    return 2 * DoubleStream.of(diagonal).map(Math::log).sum();
  }
}
