package dev.selvage.analysis.internal.search;

/**
 * Where a {@link Bfgs} ended.
 *
 * @param covariance the estimate of the inverse of the cost's curvature
 * @param gain how much more the search expected to gain there
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Mode(double[] point, double cost, double[][] covariance, double gain) {
  /** A log posterior this close to its peak is as good: runs cannot tell the two apart. */
  private static final double IMMATERIAL = 0.25;

  public boolean converged() {
    return gain < IMMATERIAL;
  }
}
