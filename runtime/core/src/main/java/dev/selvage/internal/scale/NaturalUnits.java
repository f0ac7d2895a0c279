package dev.selvage.internal.scale;

import dev.selvage.Definition;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.definition.OutputScale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a class emulates into its outputs' natural units. A prediction is the median, and the
 * expected squared error about it.
 */
public final class NaturalUnits {
  private final OutputScale[] scales;
  private final NaturalVariance[] variances;
  private final int row;

  public NaturalUnits(Definition definition) {
    scales = definition.outputs().stream().map(OutputScale::of).toArray(OutputScale[]::new);
    variances = Stream.of(scales).map(NaturalVariance::new).toArray(NaturalVariance[]::new);
    row = 1 + definition.inputs().size();
  }

  public OutputScale scale(int output) {
    return scales[output];
  }

  public double variance(int output, double mean, double variance) {
    return variances[output].at(mean, variance);
  }

  /** Turns one point's mean and variance of each output. */
  public void ofPoint(double[] result) {
    for (int output = 0; output < scales.length; output++) {
      result[2 * output + 1] = variance(output, result[2 * output], result[2 * output + 1]);
      result[2 * output] = scales[output].natural(result[2 * output]);
    }
  }

  /** Turns a batch's means, and any variances. */
  public void ofBatch(double[] means, double @Nullable [] batchVariances) {
    for (int output = 0; output < scales.length; output++) {
      for (int at = output;
          !scales[output].isIdentity() && at < means.length;
          at += scales.length) {
        if (batchVariances != null) {
          batchVariances[at] = variance(output, means[at], batchVariances[at]);
        }
        means[at] = scales[output].natural(means[at]);
      }
    }
  }

  /** Turns some points' moments and their derivatives. */
  public void ofSlopes(Moments moments, double[] results) {
    for (int at = 0; at < results.length; at += moments.count * row) {
      int output = at / (moments.count * row) % scales.length;
      if (scales[output].isIdentity()) {
        continue;
      }
      NaturalVariance own = variances[output];
      double mean = results[at];
      if (moments == Moments.MEAN_AND_VARIANCE) {
        double v = results[at + row];
        double byMean = own.byMean(mean, v);
        double byVariance = own.byVariance(mean, v);
        results[at + row] = own.at(mean, v);
        for (int k = at + 1; k < at + row; k++) {
          results[k + row] = byMean * results[k] + byVariance * results[k + row];
        }
      }
      results[at] = scales[output].natural(mean);
      double slope = own.medianByMean(mean);
      for (int k = at + 1; k < at + row; k++) {
        results[k] *= slope;
      }
    }
  }
}
