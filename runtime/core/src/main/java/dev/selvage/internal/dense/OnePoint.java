package dev.selvage.internal.dense;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.covariance.Encoder;
import dev.selvage.internal.covariance.Extension;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.SiteWeights;
import java.util.Arrays;

/** One call's space for predicting single points from the runs, with the runs in the lanes. */
final class OnePoint implements SiteWeights {
  private final DenseUpdate update;
  private final Registers registers;
  private final Encoder encoder;
  private final Extension extension;
  private final double[] extendedSpace;
  private final double[] mean = new double[1];
  private final double[] space;
  private final double[] correlations;
  private final double[] otherCorrelations;

  OnePoint(DenseUpdate update) {
    this.update = update;
    registers = new Registers(update.sites);
    encoder = Encoder.ofSite(update.sites);
    extension = update.sites.generated.extension();
    extendedSpace = new double[update.sites.metric.axes.size()];
    space = new double[Loops.solveSpace(update.factor.rows)];
    correlations = new double[Loops.tilesFor(update.size) * LANES];
    otherCorrelations = new double[correlations.length];
  }

  /** As {@link RunUpdate#predict(double[], double[], int)}. */
  void predict(double[] x, double[] result, int step) {
    double[] extended = extension.predict(x, result, step, extendedSpace);
    Metric metric = update.sites.metric;
    int vectors = update.weights.length;
    for (int output = 0; output < metric.outputs; output += vectors) {
      correlate(extended, output, correlations);
      for (int vector = 0; vector < vectors; vector++) {
        result[(output + vector) * step] +=
            metric.deviations[output + vector] * dot(correlations, update.weights[vector]);
      }
      if (step == 2) {
        solve(correlations);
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

  /** Returns the mean of the only output. */
  double mean(double[] x) {
    predict(x, mean, 1);
    return mean[0];
  }

  /** Returns the part of the correlation of two sites that the runs resolve. */
  double resolved(double[] x, int output, double[] other, int otherOutput) {
    correlate(extension.of(x, extendedSpace), output, correlations);
    solve(correlations);
    if (x == other && output == otherOutput) {
      return dot(correlations, correlations);
    }
    correlate(extension.of(other, extendedSpace), otherOutput, otherCorrelations);
    solve(otherCorrelations);
    return dot(correlations, otherCorrelations);
  }

  @Override
  public double turnTo(double[] site, boolean withVariance) {
    if (!withVariance) {
      return 0;
    }
    registers.fill(site, columns(), correlations);
    solve(correlations);
    double resolved = dot(correlations, correlations);
    update.transpose().solve(correlations, space);
    return resolved;
  }

  @Override
  public double[] columns() {
    return update.matrix.columns;
  }

  @Override
  public double[] ofMean(int column) {
    return update.weights[column];
  }

  @Override
  public double[] ofVariance() {
    return correlations;
  }

  private void correlate(double[] extended, int output, double[] target) {
    registers.fill(encoder.site(extended, output), update.matrix.columns, target);
  }

  private void solve(double[] vector) {
    update.factor.solve(vector, space);
    Arrays.fill(vector, update.size, vector.length, 0);
  }

  /** The padding adds nothing: weights and solved vectors are 0 there. */
  private double dot(double[] a, double[] b) {
    return Loops.ACTIVE.dot(a, b, a.length, space);
  }
}
