package dev.selvage.analysis.internal.fit;

import dev.selvage.Hyperparameters;
import dev.selvage.analysis.internal.validation.Score;
import dev.selvage.analysis.internal.validation.Scores;
import dev.selvage.internal.linear.Dense;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** Widens a fitted variance until it covers the errors of cross-validation. */
final class Calibration {
  private static final double TAIL = 0.98;

  /** The size that normal errors stay below with that probability. */
  private static final double NORMAL_TAIL = 2.326;

  /**
   * The best of several forms looks better than it is, by about this for each over the number of
   * runs.
   */
  private static final double FLATTERY = 2;

  private Calibration() {}

  /**
   * Returns the factor for each output's variance, which is larger if these errors helped to choose
   * the form among some rivals.
   */
  static double[] factors(Scores heldOut, boolean sharesWeights, int rivals) {
    double[] factors =
        heldOut.outputs().stream()
            .mapToDouble(
                score ->
                    factor(score) * (1 + FLATTERY * rivals / Math.max(1, score.outcomes().size())))
            .toArray();
    if (!sharesWeights) {
      // Outputs inform each other in the ratio of their deviations, which must not change.
      Arrays.fill(factors, DoubleStream.of(factors).max().orElseThrow());
    }
    return factors;
  }

  static Hyperparameters widened(Hyperparameters fitted, double[] factors) {
    return fitted.withVariance(
        Dense.matrix(
            factors.length,
            factors.length,
            (i, j) -> fitted.covariance(i, j) * Math.sqrt(factors[i] * factors[j])));
  }

  /**
   * A simulator's errors have heavier tails than normal ones, so both the middle and the tail must
   * fit.
   */
  private static double factor(Score score) {
    double[] errors = score.errors().toArray();
    if (errors.length == 0) {
      return 1;
    }
    double tail =
        new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(errors, 100 * TAIL)
            / NORMAL_TAIL;
    return Math.max(1, Math.max(Dense.dot(errors, errors) / errors.length, tail * tail));
  }
}
