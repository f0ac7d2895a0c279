package dev.selvage.internal.update;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.covariance.PointSlopes;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Moments;

/**
 * One thread's space for the runs' part of the moments and their derivatives. With k the
 * correlations, the mean gains σ α·k and the variance loses σ² k·K⁻¹k; so each derivative is that
 * of a weighted sum of k, with the weights α or 2 K⁻¹k.
 */
public abstract class RunSlopes {
  protected final Sites sites;
  protected final Moments moments;
  protected final Metric metric;
  protected final PointSlopes slopes;

  /** The number of the variance's sum, after those of the means. */
  protected final int vectors;

  protected final double[] weights = new double[Registers.ROWS * LANES];

  /** For the point in hand: α·k for each vector of weights, and then k·K⁻¹k. */
  protected final double[] totals;

  private final int row;

  protected RunSlopes(RunSites runs, Moments moments, boolean ofTiles) {
    this.moments = moments;
    sites = runs.sites;
    metric = runs.metric;
    vectors = runs.table.columns;
    slopes = new PointSlopes(sites, ofTiles, vectors + moments.count - 1);
    totals = new double[vectors + 1];
    row = 1 + metric.inputs;
  }

  protected final boolean withVariance() {
    return moments == Moments.MEAN_AND_VARIANCE;
  }

  /** Adds the sums at a point to its results, which start at an offset. */
  protected final void finish(
      double[] x, int output, double[] fields, int lane, double[] results, int offset) {
    int each = moments.count * row;
    for (int vector = 0; vector < vectors; vector++) {
      int at = offset + (output + vector) * each;
      double deviation = metric.deviations[output + vector];
      results[at] += deviation * totals[vector];
      slopes.addSlopes(vector, x, output, fields, lane, deviation, results, at + 1);
      if (withVariance()) {
        double prior = metric.hyperparameters.variance(output + vector);
        results[at + row] = Math.max(0, results[at + row] - prior * totals[vectors]);
        slopes.addSlopes(vectors, x, output, fields, lane, -2 * prior, results, at + row + 1);
      }
    }
    sites
        .generated
        .diagnosis()
        .requireFinite(x, results, offset + output * each, offset + (output + vectors) * each);
  }
}
