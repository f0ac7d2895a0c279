package dev.selvage.analysis.internal.choice;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.Likelihood;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.noise.Surface;
import dev.selvage.internal.noise.Variation;
import dev.selvage.internal.update.Numbering;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A factor on the noise that depends on some inputs. The measures that agree on those are pooled,
 * and a second emulator smooths the pools' logs.
 */
final class NoiseFactor {
  private static final int FEWEST_POOLS = 6;

  private final List<Axis> axes;
  private final IntPredicate varies;
  private final List<NoiseMeasure> measures;
  private final int[] poolOf;
  private final List<NoiseMeasure> pools = new ArrayList<>();

  /** The log of the factor, and the log likelihood that it gains over a constant noise. */
  record Fitted(Surface surface, double gain) {}

  /** The measures must be in a random order, for only the first pools are used. */
  NoiseFactor(List<Axis> axes, IntPredicate varies, List<NoiseMeasure> all) {
    this.axes = axes;
    this.varies = varies;
    double[][] points = all.stream().map(NoiseMeasure::x).toArray(double[][]::new);
    int[] numbers =
        Numbering.joint(
                points.length,
                IntStream.range(0, axes.size())
                    .filter(varies)
                    .mapToObj(k -> Numbering.of(points, k)))
            .numbers();
    int[] used =
        IntStream.range(0, numbers.length)
            .filter(k -> numbers[k] < ModelComparison.MOST_COMPARED)
            .toArray();
    measures = IntStream.of(used).mapToObj(all::get).toList();
    poolOf = IntStream.of(used).map(k -> numbers[k]).toArray();
    for (int k = 0; k < poolOf.length; k++) {
      if (poolOf[k] == pools.size()) {
        pools.add(measures.get(k));
      } else {
        pools.set(poolOf[k], pools.get(poolOf[k]).plus(measures.get(k)));
      }
    }
  }

  /** Fits an emulator of these inputs to the pools, if there are enough. */
  Optional<Fitted> fit(Predictor second, FitOptions options) {
    if (pools.size() < FEWEST_POOLS) {
      return Optional.empty();
    }
    Runs logs =
        Runs.of(
                Dense.matrix(
                    pools.size(),
                    axes.size(),
                    (pool, k) -> pools.get(varies.test(k) ? pool : 0).x()[k]),
                pools.stream().mapToDouble(NoiseMeasure::logNoise).toArray())
            .withErrors(
                Dense.matrix(
                    pools.size(), 1, (pool, k) -> Math.sqrt(pools.get(pool).varianceOfLog())));
    Posterior posterior = Posterior.of(second, logs, options, options.threads);
    Likelihood smoothed =
        posterior.likelihood(
            new Search(posterior).highest(options, new ProgressSpan(fraction -> {})).point());
    return Optional.of(new Fitted(surface(smoothed, second), gain(smoothed)));
  }

  /** Returns the log likelihood that the measures gain, each predicted from the others. */
  private double gain(Likelihood smoothed) {
    LeftOut left = smoothed.leavingEachOut();
    double[] logs =
        IntStream.range(0, measures.size()).mapToDouble(k -> logWithout(k, left)).toArray();
    return NoiseMeasure.cost(measures, new double[logs.length]) - NoiseMeasure.cost(measures, logs);
  }

  /** Adjusts what the other pools say by the rest of a measure's own. */
  private double logWithout(int measure, LeftOut left) {
    NoiseMeasure pool = pools.get(poolOf[measure]);
    NoiseMeasure rest = pool.minus(measures.get(measure));
    double mean = pool.logNoise() - left.errors().get(0)[poolOf[measure]];
    double variance = Math.max(0, left.variances().get(poolOf[measure]) - pool.varianceOfLog());
    return rest.squares() > 0
        ? mean + variance / (variance + rest.varianceOfLog()) * (rest.logNoise() - mean)
        : mean;
  }

  /** Returns the second emulator's mean, less the constant that makes the factor's average 1. */
  private Surface surface(Likelihood smoothed, Predictor second) {
    double[][] points = smoothed.table.points();
    double[] theta = smoothed.trial.theta();
    Surface shape =
        new Surface(
            0,
            IntStream.range(0, theta.length)
                .mapToDouble(k -> varies.test(k) ? axes.get(k).width() / theta[k] : 0)
                .toArray(),
            Stream.of(points)
                .map(x -> Places.of(second.definition().inputs(), x))
                .toArray(double[][]::new),
            Dense.times(Math.sqrt(smoothed.trial.variance(0)), smoothed.weights(0)));
    RunNoise factors =
        new RunNoise(Variation.NONE.withNoise(List.of(shape)).into(smoothed.trial), axes);
    return new Surface(
        -Math.log(Stream.of(points).mapToDouble(factors::factorAt).average().orElseThrow()),
        shape.inverseLengths(),
        shape.centres(),
        shape.heights());
  }
}
