package dev.selvage.analysis.internal.region;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** The parts of a region that have been found, as a sample of their points. */
final class Known {
  static final int SAMPLE = 256;

  /**
   * A point is in another part if it is so many times further from the sample than any of its own
   * points is from the rest.
   */
  private static final double APART = 3;

  private final List<double[]> sample;
  private final double[] weights;
  private final double reach;

  /**
   * Distances are in standard deviations, so that inputs which do not matter cannot hide those that
   * do.
   */
  Known(List<Particle> found, int inputs) {
    sample = found.stream().map(Particle::place).toList();
    weights =
        IntStream.range(0, inputs)
            .mapToDouble(
                input ->
                    1
                        / Math.max(
                            1e-30,
                            StatUtils.variance(
                                sample.stream().mapToDouble(place -> place[input]).toArray())))
            .toArray();
    reach =
        APART
            * APART
            * sample.stream()
                .mapToDouble(
                    own ->
                        sample.stream()
                            .mapToDouble(other -> squared(own, other))
                            .filter(gap -> gap > 0)
                            .min()
                            .orElse(0))
                .max()
                .orElse(0);
  }

  boolean lacks(double[] place) {
    return sample.stream().allMatch(other -> squared(place, other) > reach);
  }

  private double squared(double[] a, double[] b) {
    double sum = 0;
    for (int input = 0; input < a.length; input++) {
      sum += weights[input] * (a[input] - b[input]) * (a[input] - b[input]);
    }
    return sum;
  }
}
