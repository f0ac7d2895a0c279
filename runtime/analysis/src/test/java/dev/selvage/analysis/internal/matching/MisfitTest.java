package dev.selvage.analysis.internal.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Scale;
import dev.selvage.internal.definition.OutputScale;
import java.util.Comparator;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MisfitTest {
  /**
   * Minimises over a grid that is fine both in y and in its logarithm, and then over ever finer
   * ones.
   */
  private static double bruteForce(
      DoubleUnaryOperator y, double mean, double v, double lower, double upper, double variance) {
    DoubleUnaryOperator squared =
        u ->
            Math.pow(u - mean, 2) / v
                + Math.pow(
                        Math.max(
                            0, Math.max(y.applyAsDouble(u) - upper, lower - y.applyAsDouble(u))),
                        2)
                    / variance;
    double step = 0.01;
    double[] grid = IntStream.rangeClosed(-6000, 3000).mapToDouble(k -> 0.01 * k).toArray();
    double least = Double.POSITIVE_INFINITY;
    for (double u : grid) {
      if (squared.applyAsDouble(u)
          <= Math.min(squared.applyAsDouble(u - step), squared.applyAsDouble(u + step))) {
        double best = u;
        for (double width = step; width > 1e-15; width /= 2) {
          best =
              DoubleStream.of(best, best - width, best + width)
                  .boxed()
                  .min(Comparator.comparingDouble(squared::applyAsDouble))
                  .orElseThrow();
        }
        least = Math.min(least, squared.applyAsDouble(best));
      }
    }
    return Math.sqrt(least);
  }

  @Test
  void onTheLogScaleItIsTheLeastOverAllTrueValues() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 1500; trial++) {
      double mean = random.nextDouble(-12, 12);
      double v = Math.pow(10, random.nextDouble(-4, 1));
      double z =
          trial % 5 == 0 ? 0 : (trial % 5 == 1 ? -1 : 1) * Math.exp(random.nextDouble(-4, 4));
      double upper = trial % 3 == 0 ? z + random.nextDouble() : z;
      double variance = Math.pow(10, random.nextDouble(-6, 3));
      double expected = bruteForce(Math::exp, mean, v, z, upper, variance);

      double misfit = new Misfit(OutputScale.LOG, z, upper, variance).of(mean, v);
      assertThat(misfit)
          .as("trial %d", trial)
          .isCloseTo(Math.exp(mean) > upper ? expected : -expected, within(1e-7 * (1 + expected)));
    }
  }

  /**
   * A prediction far below a vague observation has a local minimum at each end, and either can be
   * the lower.
   */
  @Test
  void ofTwoLocalMinimaTheLowerCounts() {
    for (double sd = 0.1; sd < 0.5; sd += 0.004) {
      assertThat(new Misfit(OutputScale.LOG, 1, 1, sd * sd).of(-8, 4))
          .isCloseTo(-bruteForce(Math::exp, -8, 4, 1, 1, sd * sd), within(1e-7));
    }
  }

  @Test
  void withOneVarianceOf0TheOtherDecidesAlone() {
    assertThat(new Misfit(OutputScale.LOG, 1, 1, 0).of(6, 4)).isEqualTo(3);
    assertThat(new Misfit(OutputScale.LOG, 3, 3, 0.25).of(0, 0)).isEqualTo(-4);
    assertThat(new Misfit(OutputScale.LOG, 0, 0, 0).of(-5, 1)).isInfinite();
    assertThat(new Misfit(OutputScale.LOG, 0, 2, 0).of(-5, 0)).isZero();
  }

  @Test
  void aPredictionBeyondTheDoublesIsStillMeasured() {
    assertThat(new Misfit(OutputScale.LOG, 1, 1, 1e-12).of(900, 1e4)).isCloseTo(9, within(1e-6));
    assertThat(new Misfit(OutputScale.LOG, 1, 1, 1e-12).of(-900, 1e4)).isCloseTo(-9, within(1e-6));
  }

  @Test
  void onOtherScalesAndAtBoundsItIsTheLeastOverAllTrueValues() {
    double open = Double.POSITIVE_INFINITY;
    Map<OutputScale, DoubleUnaryOperator> scales =
        Map.of(
            new OutputScale(Scale.SQRT, -open, open), u -> Math.pow(Math.max(0, u), 2),
            new OutputScale(Scale.SQRT, 0.2, 1),
                u -> Math.max(0.2, Math.min(1, Math.pow(Math.max(0, u), 2))),
            new OutputScale(Scale.LOGIT, 0, 1), u -> 1 / (1 + Math.exp(-u)),
            new OutputScale(Scale.LOG, -open, 1), u -> Math.min(1, Math.exp(u)),
            new OutputScale(Scale.RAW, 0, 1), u -> Math.max(0, Math.min(1, u)));
    scales.forEach(
        (scale, y) -> {
          SplittableRandom random = new SplittableRandom(1);
          for (int trial = 0; trial < 200; trial++) {
            double mean = random.nextDouble(-6, 6) / (trial % 2 == 0 ? 1 : 4);
            double v = Math.pow(10, random.nextDouble(-2, 1));
            double z = trial % 7 < 2 ? trial % 7 : random.nextDouble(-0.3, 1.3);
            double variance = Math.pow(10, random.nextDouble(-4, 0));
            double expected = bruteForce(y, mean, v, z, z, variance);

            assertThat(new Misfit(scale, z, z, variance).of(mean, v))
                .as("%s, trial %d", scale, trial)
                .isCloseTo(
                    y.applyAsDouble(mean) > z ? expected : -expected,
                    within(1e-6 * (1 + expected)));
          }
        });
  }
}
