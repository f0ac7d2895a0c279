package dev.selvage.internal.training;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.simd.Loops;

/** One call's space for predicting single points from the runs, with the runs in the lanes. */
final class OnePoint {
  private final RunUpdate update;
  private final Registers registers;
  private final double[] features;
  private final double[] site;
  private final double[] correlations;
  private final double[] otherCorrelations;

  OnePoint(RunUpdate update) {
    this.update = update;
    registers = new Registers(update.sites);
    features = update.sites.newFeatures();
    site = new double[update.sites.stride];
    correlations = new double[Loops.tilesFor(update.size) * LANES];
    otherCorrelations = new double[correlations.length];
  }

  /**
   * Adds the runs' part to means that lie at a step from each other; with a step of 2, also takes
   * it from the variances between them.
   */
  void adjust(double[] x, double[] result, int step) {
    Metric metric = update.sites.metric;
    int vectors = update.weights.length;
    for (int output = 0; output < metric.outputs; output += vectors) {
      correlate(x, output, correlations);
      for (int vector = 0; vector < vectors; vector++) {
        result[(output + vector) * step] +=
            metric.deviations[output + vector] * dot(correlations, update.weights[vector]);
      }
      if (step == 2) {
        update.factor.solve(correlations);
        double resolved = dot(correlations, correlations);
        for (int each = output; each < output + vectors; each++) {
          result[2 * each + 1] =
              Math.max(
                  0,
                  update.missingRoughness * result[2 * each + 1]
                      - metric.hyperparameters.variance(each) * resolved);
        }
      }
    }
  }

  /** Returns the runs' part of the mean of the only output, in prior standard deviations. */
  double shift(double[] x) {
    correlate(x, 0, correlations);
    return dot(correlations, update.weights[0]);
  }

  /** Returns the part of the correlation of two sites that the runs resolve. */
  double resolved(double[] x, int output, double[] other, int otherOutput) {
    correlate(x, output, correlations);
    update.factor.solve(correlations);
    if (x == other && output == otherOutput) {
      return dot(correlations, correlations);
    }
    correlate(other, otherOutput, otherCorrelations);
    update.factor.solve(otherCorrelations);
    return dot(correlations, otherCorrelations);
  }

  private void correlate(double[] x, int output, double[] target) {
    update.sites.encode(x, output, features, site, 0, 1);
    registers.fill(site, update.matrix.columns, target);
  }

  /** The padding adds nothing: weights and solved vectors are 0 there. */
  private double dot(double[] a, double[] b) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int i = 0; i < update.factor.rows; i += 4) {
      sum0 += a[i] * b[i];
      sum1 += a[i + 1] * b[i + 1];
      sum2 += a[i + 2] * b[i + 2];
      sum3 += a[i + 3] * b[i + 3];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }
}
