package dev.selvage.analysis.internal.fit;

import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.analysis.internal.sampling.RandomPoints;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.linear.Dense;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** How much each input moves an emulator's mean: total Sobol indices, by Jansen's estimator. */
final class Influence {
  private static final int POINTS = 1024;

  private Influence() {}

  /**
   * Counts only the points where the spec's functions have values. It gives NaN if there are none.
   */
  static double[] of(Predictor emulator, long seed, int threads) {
    if (Blueprint.of(emulator).functions().batcher().isPresent()) {
      // A solver is asked only about the user's own points, and this would need thousands more.
      return DoubleStream.generate(() -> Double.NaN)
          .limit(emulator.definition().inputs().size())
          .toArray();
    }
    RandomPoints random = new RandomPoints(emulator.definition(), seed);
    double[][] points = random.range(0, POINTS);
    double[][] others = random.range(POINTS, POINTS);
    int outputs = emulator.definition().outputs().size();
    double[] means = Predictions.meansWhereDefined(emulator, points);
    return Parallel.map(
            points[0].length,
            threads,
            input -> {
              double[][] changed =
                  Dense.matrix(
                      POINTS, points[0].length, (i, k) -> k == input ? others[i][k] : points[i][k]);
              double[] moved = Predictions.meansWhereDefined(emulator, changed);
              return IntStream.range(0, outputs)
                  .mapToDouble(output -> index(means, moved, output, outputs))
                  .max()
                  .orElseThrow();
            })
        .stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private static double index(double[] means, double[] moved, int output, int outputs) {
    int[] own =
        IntStream.iterate(output, at -> at + outputs)
            .limit(POINTS)
            .filter(at -> !Double.isNaN(means[at] + moved[at]))
            .toArray();
    if (own.length < 2) {
      return Double.NaN;
    }
    double variance = StatUtils.variance(Arrays.stream(own).mapToDouble(at -> means[at]).toArray());
    double change =
        Arrays.stream(own)
            .mapToDouble(at -> Math.pow(moved[at] - means[at], 2))
            .average()
            .orElseThrow();
    return Math.sqrt(variance) > 1e-13 * Math.abs(means[own[0]])
        ? Math.min(1, change / (2 * variance))
        : 0;
  }
}
