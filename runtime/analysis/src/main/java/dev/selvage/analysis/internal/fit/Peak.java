package dev.selvage.analysis.internal.fit;

/**
 * Where a {@link Climb} ended.
 *
 * @param covariance the estimate of the inverse of the cost's curvature
 * @param gain how much more the search expected to gain there
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Peak(double[] point, double cost, double[][] covariance, double gain) {
  /** A log posterior this close to its peak is as good: runs cannot tell the two apart. */
  private static final double IMMATERIAL = 0.25;

  boolean converged() {
    return gain < IMMATERIAL;
  }
}
