package dev.selvage.internal.covariance;

import org.jspecify.annotations.Nullable;

/**
 * Extends points by the coordinates of their derived inputs, as {@link Sites} takes them. Where
 * there are none, a point is its own extension. A guide shares the mean's evaluation of its
 * boundary, so a prediction should get both together.
 */
public interface Extension {
  /** Returns an extended point, in some space if need be. */
  double[] of(double[] x, double[] space);

  double[][] of(double[][] points);

  /**
   * Writes a point's means given the boundaries, at a step from each other, and returns it
   * extended. With a step of 2, the variances lie between them.
   */
  double[] predict(double[] x, double[] result, int step, double[] space);

  /**
   * Returns the array that {@link #predict(double[][], int, int, double[], double[], double[][])}
   * fills.
   */
  double[][] spaceFor(double[][] points);

  /** Writes the means, any variances and the extensions of a range of a batch. */
  void predict(
      double[][] points,
      int from,
      int to,
      double[] means,
      double @Nullable [] variances,
      double[][] extended);
}
