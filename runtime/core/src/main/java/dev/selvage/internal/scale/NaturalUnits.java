package dev.selvage.internal.assembly;

import dev.selvage.Definition;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.RunChoice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Between natural units and the logarithm, whose mean is μ and variance v. A prediction is the
 * median e^μ, and the expected squared error about it.
 */
public final class LogScale {
  /**
   * Beyond this variance the other terms are negligible, and e^2v could overflow where the result
   * does not.
   */
  private static final double VAST = 100;

  private LogScale() {}

  public static double variance(double mean, double variance) {
    if (variance > VAST) {
      return Math.exp(2 * (mean + variance));
    }
    double median = Math.exp(mean);
    return (Math.expm1(2 * variance) - 2 * Math.expm1(variance / 2)) * median * median;
  }

  /** Returns the natural covariance of two logged outputs. */
  static double covariance(
      double mean, double variance, double otherMean, double otherVariance, double covariance) {
    double exponent = (variance + otherVariance) / 2 + covariance;
    return Math.exp(mean + otherMean)
        * (Math.expm1(exponent) - Math.expm1(variance / 2) - Math.expm1(otherVariance / 2));
  }

  /** Returns the natural covariance of a logged output with one that is not. */
  static double mixedCovariance(double mean, double variance, double covariance) {
    return Math.exp(mean + variance / 2) * covariance;
  }

  /** Turns a batch's means, and any variances, into natural units. */
  public static void toNatural(
      Definition definition, double[] means, double @Nullable [] variances) {
    int outputs = definition.outputs().size();
    for (int output = 0; output < outputs; output++) {
      if (definition.outputs().get(output).scale() == Scale.LOG) {
        for (int at = output; at < means.length; at += outputs) {
          if (variances != null) {
            variances[at] = variance(means[at], variances[at]);
          }
          means[at] = Math.exp(means[at]);
        }
      }
    }
  }

  /** Turns some points' moments and their derivatives into natural units. */
  static void slopesToNatural(Structure structure, Moments moments, double[] results) {
    int row = 1 + structure.axes().size();
    for (int at = 0; at < results.length; at += moments.count * row) {
      if (!structure.isLogged(at / (moments.count * row) % structure.outputs().size())) {
        continue;
      }
      double median = Math.exp(results[at]);
      if (moments == Moments.MEAN_AND_VARIANCE) {
        double v = results[at + row];
        double natural = variance(results[at], v);
        double byVariance =
            v > VAST ? 2 * natural : (2 * Math.exp(2 * v) - Math.exp(v / 2)) * median * median;
        results[at + row] = natural;
        for (int k = at + 1; k < at + row; k++) {
          results[k + row] = 2 * natural * results[k] + byVariance * results[k + row];
        }
      }
      results[at] = median;
      for (int k = at + 1; k < at + row; k++) {
        results[k] *= median;
      }
    }
  }

  /**
   * Returns runs on the scales that their outputs are emulated on, or fails with each that has no
   * logarithm.
   */
  public static Runs toEmulated(Definition definition, Runs runs) {
    double[][] results = runs.outputs();
    List<String> faults = new ArrayList<>();
    for (int run = 0; run < results.length; run++) {
      for (int output = 0;
          output < Math.min(results[run].length, definition.outputs().size());
          output++) {
        Definition.Output own = definition.outputs().get(output);
        if (own.scale() == Scale.LOG && results[run][output] <= 0) {
          faults.add(
              runs.label(run)
                  + ": "
                  + own.name()
                  + " is "
                  + results[run][output]
                  + ", which its log scale cannot take; correct the run, or "
                  + (((Structure) definition).hasChosenLog(output)
                      ? "fit again with --auto, which chose that scale and will choose anew"
                      : "drop that scale"));
        }
      }
    }
    RunChoice.throwAny(faults);
    return toEmulatedOrInfinite(definition, runs);
  }

  /** The same, with an infinite result where the scale cannot take one. */
  public static Runs toEmulatedOrInfinite(Definition definition, Runs runs) {
    double[][] results = runs.outputs();
    for (double[] row : results) {
      for (int output = 0; output < Math.min(row.length, definition.outputs().size()); output++) {
        row[output] = OutputScale.of(definition.outputs().get(output)).emulated(row[output]);
      }
    }
    return JoinedRuns.withResults(runs, results);
  }
}
