package dev.selvage.analysis.internal.components;

import dev.selvage.analysis.internal.subset.Particle;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * The centre and extent of some particles. Distances are in their standard deviations, so that
 * inputs which do not matter cannot hide those that do.
 */
final class NormalApproximation {
  final double[] centre;

  private final double[] weights;
  private final double peak;

  NormalApproximation(List<Particle> particles) {
    List<double[]> columns =
        IntStream.range(0, particles.get(0).place().length)
            .mapToObj(
                input -> particles.stream().mapToDouble(each -> each.place()[input]).toArray())
            .toList();
    centre = columns.stream().mapToDouble(StatUtils::mean).toArray();
    weights =
        columns.stream()
            .mapToDouble(column -> 1 / Math.max(1e-30, StatUtils.variance(column)))
            .toArray();
    peak = StatUtils.sumLog(weights) / 2;
  }

  /** Returns the log density, up to a constant, of a normal distribution with this shape. */
  double logDensity(double[] place) {
    return peak - Math.pow(distance(place, centre), 2) / 2;
  }

  double distance(double[] a, double[] b) {
    double sum = 0;
    for (int input = 0; input < a.length; input++) {
      sum += weights[input] * (a[input] - b[input]) * (a[input] - b[input]);
    }
    return Math.sqrt(sum);
  }
}
