package dev.selvage.analysis.internal.fit;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Widening;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.noise.Surface;
import dev.selvage.internal.noise.Variation;
import dev.selvage.internal.simd.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * A widening that varies over the space. Its root at a point is a weighted mean of the sizes of the
 * held-out errors, shrunk towards their overall mean. The weights fall with the distance in the
 * fitted θ, and with the difference in the predicted mean.
 *
 * @param heldOut with each variance widened by the errors of the other families
 */
record LocalVariance(Surface surface, HeldOut heldOut) {
  /** The log likelihood that it must gain. With less, it lost coverage on few runs. */
  private static final double LEAST_GAIN = 10;

  /** Fewer errors can gain that much by chance, on one of the many bandwidths. */
  private static final int FEWEST_CENTRES = 60;

  private static final int MOST_CENTRES = 1200;

  /**
   * Squared bandwidths: in squared distances to a nearest neighbour, and in variances of the mean.
   */
  private static final double[] BY_INPUTS = {0.5, 1, 2, 4, 16, Double.POSITIVE_INFINITY};

  private static final double[] BY_MEAN = {Double.POSITIVE_INFINITY, 1, 0.1, 0.01};

  /** The weight of the overall mean, as a share of a point's usual total. */
  private static final double[] SHRINKAGE = {1, 0.1, 0.01, 0.001};

  /**
   * Returns the best for a class of one output, if that predicts the errors' sizes clearly better
   * than a constant.
   */
  static Optional<LocalVariance> of(HeldOut heldOut, Metric metric, long seed) {
    // Where noise is most of an error, that says little of the emulator's own variance.
    List<HeldOut.Result> telling =
        new ArrayList<>(
            heldOut.results().stream().filter(each -> each.variance() > each.noise()).toList());
    telling.sort(Comparator.comparing(HeldOut.Result::x, Arrays::compare));
    Collections.shuffle(telling, new Random(seed));
    List<HeldOut.Result> centres = telling.subList(0, Math.min(MOST_CENTRES, telling.size()));
    if (metric.outputs > 1 || centres.size() < FEWEST_CENTRES) {
      return Optional.empty();
    }
    return new Bandwidths(centres, metric)
        .best()
        .map(surface -> new LocalVariance(surface, widened(heldOut, surface, metric)));
  }

  private static HeldOut widened(HeldOut heldOut, Surface surface, Metric metric) {
    Widening all =
        new Widening(
            Variation.NONE.withWidening(List.of(), Optional.of(surface)), metric.structure.axes());
    List<HeldOut.Result> widened = new ArrayList<>();
    for (List<HeldOut.Result> family :
        heldOut.results().stream()
            .collect(Collectors.groupingBy(HeldOut.Result::family))
            .values()) {
      Widening others =
          all.without(family.stream().map(HeldOut.Result::x).toArray(double[][]::new));
      family.forEach(each -> widened.add(each.widened(others.at(each.x(), 0, each.mean()), 1)));
    }
    widened.sort(Comparator.comparingInt(HeldOut.Result::run));
    return heldOut.with(widened);
  }

  /** Chooses the bandwidths and the shrinkage, by leaving out each family's errors. */
  private static final class Bandwidths {
    private final double[][] centres;
    private final int[] families;
    private final double[] sizes;
    private final double[] inverseLengths;
    private final Topology[] topologies;
    private final int inputs;
    private final double meanVariance;

    /** Squared, with ∞ within a family. */
    private final double[][] distances;

    Bandwidths(List<HeldOut.Result> results, Metric metric) {
      inputs = metric.inputs;
      topologies = metric.structure.axes().stream().map(Axis::topology).toArray(Topology[]::new);
      List<Definition.Input> axes = metric.structure.inputs();
      centres =
          results.stream()
              .map(
                  each ->
                      DoubleStream.concat(
                              DoubleStream.of(Places.of(axes, each.x())),
                              DoubleStream.of(each.mean()))
                          .toArray())
              .toArray(double[][]::new);
      families = results.stream().mapToInt(HeldOut.Result::family).toArray();
      double[] own = results.stream().mapToDouble(HeldOut.Result::size).toArray();
      sizes = Dense.times(1 / StatUtils.mean(own), own);
      meanVariance =
          StatUtils.variance(results.stream().mapToDouble(HeldOut.Result::mean).toArray());
      double[] theta = metric.hyperparameters.theta();
      inverseLengths =
          IntStream.range(0, inputs)
              .mapToDouble(
                  k ->
                      axes.get(k).active() && !metric.ignores(k)
                          ? metric.axes.get(k).width() / theta[k]
                          : 0)
              .toArray();
      distances = Dense.matrix(centres.length, centres.length, this::distance);
    }

    private double distance(int i, int j) {
      double sum = families[i] == families[j] ? Double.POSITIVE_INFINITY : 0;
      for (int k = 0; k < inputs; k++) {
        double step = topologies[k].distance(centres[i][k] - centres[j][k]) * inverseLengths[k];
        sum += step * step;
      }
      return sum;
    }

    Optional<Surface> best() {
      double nearest =
          new Median().evaluate(Stream.of(distances).mapToDouble(StatUtils::min).toArray());
      double least = cost(i -> 1) - LEAST_GAIN;
      Optional<Surface> best = Optional.empty();
      for (double byInputs : BY_INPUTS) {
        for (double byMean : BY_MEAN) {
          double inputRate = 1 / (byInputs * nearest);
          double meanRate = 1 / (byMean * meanVariance);
          double[][] sums = sums(inputRate, meanRate);
          for (double share : SHRINKAGE) {
            double prior = share * StatUtils.mean(sums[0]);
            double cost = cost(i -> (prior + sums[1][i]) / (prior + sums[0][i]));
            if (cost < least && prior > 0) {
              least = cost;
              double[] scaled =
                  Arrays.copyOf(Dense.times(Math.sqrt(inputRate), inverseLengths), inputs + 1);
              scaled[inputs] = Math.sqrt(meanRate);
              best = Optional.of(new Surface(prior, scaled, centres, sizes));
            }
          }
        }
      }
      return best;
    }

    /**
     * Returns the sum of the other families' weights at each centre, and of their weighted sizes.
     */
    private double[][] sums(double inputRate, double meanRate) {
      double[][] sums = new double[2][sizes.length];
      for (int i = 0; i < sizes.length; i++) {
        for (int j = 0; j < i; j++) {
          double step = centres[i][inputs] - centres[j][inputs];
          double weight =
              families[i] == families[j]
                  ? 0
                  : Math.exp(-inputRate * distances[i][j] - meanRate * step * step);
          sums[0][i] += weight;
          sums[0][j] += weight;
          sums[1][i] += weight * sizes[j];
          sums[1][j] += weight * sizes[i];
        }
      }
      return sums;
    }

    /** Returns minus the log likelihood of Laplace errors with these mean sizes. */
    private double cost(IntToDoubleFunction expected) {
      return IntStream.range(0, sizes.length)
          .mapToDouble(
              i -> sizes[i] / expected.applyAsDouble(i) + Math.log(expected.applyAsDouble(i)))
          .sum();
    }
  }
}
