package dev.selvage.analysis.internal.fit;

import dev.selvage.Hyperparameters;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.noise.Variation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * A fit whose variance covers the errors of cross-validation.
 *
 * @param factors by which each output's variance was multiplied
 * @param heldOut with the variances that those give
 */
record Calibration(Hyperparameters hyperparameters, List<Double> factors, HeldOut heldOut) {
  private static final double TAIL = 0.98;

  /** The size that normal errors stay below with that probability. */
  private static final double NORMAL_TAIL = 2.326;

  /**
   * The best of several forms looks better than it is, by about this for each over the number of
   * runs.
   */
  private static final double FLATTERY = 2;

  /**
   * Calibrates a fit, and more widely if these errors helped to choose its form among some rivals.
   *
   * @param noiseIsMeasured whether replicates or stated errors give the noise, which then stays as
   *     it is
   */
  static Calibration of(
      Hyperparameters fitted,
      HeldOut plain,
      Optional<LocalVariance> local,
      boolean sharesWeights,
      boolean noiseIsMeasured,
      int rivals) {
    HeldOut heldOut = local.map(LocalVariance::heldOut).orElse(plain);
    double[] factors =
        IntStream.range(0, fitted.outputs())
            .mapToDouble(
                output ->
                    factor(heldOut.of(output), local.isPresent() ? 0 : 1, noiseIsMeasured, rivals))
            .toArray();
    if (!sharesWeights) {
      // Outputs inform each other in the ratio of their deviations, which must not change.
      Arrays.fill(factors, DoubleStream.of(factors).max().orElseThrow());
    }
    List<Double> all = DoubleStream.of(factors).boxed().toList();
    boolean apart = noiseIsMeasured || local.isPresent();
    Hyperparameters widened =
        apart
            ? Variation.of(fitted).withWidening(all, local.map(LocalVariance::surface)).into(fitted)
            : fitted.withVariance(
                Dense.matrix(
                    factors.length,
                    factors.length,
                    (i, j) -> fitted.covariance(i, j) * Math.sqrt(factors[i] * factors[j])));
    return new Calibration(
        widened,
        all,
        heldOut.with(
            heldOut.results().stream()
                .map(
                    each ->
                        each.widened(factors[each.output()], apart ? 1 : factors[each.output()]))
                .toList()));
  }

  private static double factor(
      List<HeldOut.Result> results, double least, boolean noiseIsMeasured, int rivals) {
    if (results.isEmpty()) {
      return 1;
    }
    double covering = Math.max(covering(results), noiseIsMeasured ? likeliest(results) : 0);
    double flattery = 1 + FLATTERY * rivals / results.size();
    return Math.max(least, Math.min(Math.max(least, covering) * flattery, most(results)));
  }

  /**
   * A simulator's errors have heavier tails than normal ones, so both the middle and the tail must
   * fit.
   */
  private static double covering(List<HeldOut.Result> results) {
    double[] sizes = results.stream().mapToDouble(HeldOut.Result::size).toArray();
    double tail =
        new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(sizes, 100 * TAIL)
            / NORMAL_TAIL;
    return Math.max(Dense.dot(sizes, sizes) / sizes.length, tail * tail);
  }

  /**
   * Returns the likeliest factor from 1 up, where it leaves the noise alone. Its log has a standard
   * normal prior.
   */
  private static double likeliest(List<HeldOut.Result> results) {
    DoubleUnaryOperator cost =
        log ->
            log * log
                + results.stream()
                    .map(each -> each.widened(Math.exp(log), 1))
                    .mapToDouble(
                        each ->
                            Math.pow(each.size(), 2)
                                + Math.log(each.variance() + each.noise() + Double.MIN_NORMAL))
                    .sum();
    return Math.exp(
        DoubleStream.iterate(0, log -> log < 8, log -> log + 0.1)
            .boxed()
            .min(Comparator.comparingDouble(cost::applyAsDouble))
            .orElseThrow());
  }

  /**
   * Returns the factor at which the average variance is the results' own and the errors' together.
   * One surprise where a fit was sure would otherwise widen the whole space without limit.
   */
  private static double most(List<HeldOut.Result> results) {
    double spread =
        StatUtils.populationVariance(results.stream().mapToDouble(HeldOut.Result::truth).toArray());
    return results.stream()
            .mapToDouble(each -> spread + Math.pow(each.truth() - each.mean(), 2))
            .sum()
        / Math.max(Double.MIN_NORMAL, results.stream().mapToDouble(HeldOut.Result::variance).sum());
  }
}
