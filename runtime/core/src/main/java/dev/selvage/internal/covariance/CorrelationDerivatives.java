package dev.selvage.internal.covariance;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.simd.Loops;

/**
 * The derivatives of a weighted sum of adjusted correlations by all that goes into them. Those by
 * the features leave the caller to find how each site's features change, which costs O(n).
 */
public final class CorrelationDerivatives {
  /** By log θ of each input, through the distances between sites. */
  public final double[] logTheta;

  /** By the warp of each input, through the same. */
  public final double[] warp;

  /** By each feature, at each site. */
  public final double[][] features;

  /** By each entry of the outputs' correlation matrix, where they do not share weights. */
  public final double[][] outputCorrelations;

  public CorrelationDerivatives(Metric metric, int sites) {
    logTheta = new double[metric.axes.size()];
    warp = new double[metric.axes.size()];
    features = new double[metric.structure.covariance().features()][Loops.tilesFor(sites) * LANES];
    outputCorrelations = new double[metric.outputs][metric.outputs];
  }

  /** Adds those of some sites, given the number here of each. */
  public void add(CorrelationDerivatives other, int[] sites) {
    Dense.add(logTheta, 1, other.logTheta);
    Dense.add(warp, 1, other.warp);
    for (int feature = 0; feature < features.length; feature++) {
      for (int k = 0; k < sites.length; k++) {
        features[feature][sites[k]] += other.features[feature][k];
      }
    }
    for (int output = 0; output < outputCorrelations.length; output++) {
      Dense.add(outputCorrelations[output], 1, other.outputCorrelations[output]);
    }
  }
}
