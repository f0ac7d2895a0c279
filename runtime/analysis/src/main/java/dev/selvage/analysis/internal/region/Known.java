package dev.selvage.analysis.internal.region;

import java.util.List;
import java.util.stream.IntStream;

/** The parts of a region that have been found, as a sample of their points. */
final class Known {
  static final int SAMPLE = 256;

  /** So many of the sample are enough to measure from afar. */
  private static final int LANDMARKS = 16;

  /**
   * A point is in another part if it is so many times further from the sample than any of its own
   * points is from the rest.
   */
  private static final double APART = 3;

  private final List<double[]> sample;
  private final Shape shape;
  private final double reach;

  Known(List<Particle> found) {
    sample = found.stream().map(Particle::place).toList();
    shape = new Shape(found);
    reach = APART * sample.stream().mapToDouble(this::gap).max().orElse(0);
  }

  boolean lacks(double[] place) {
    return sample.stream().allMatch(other -> shape.distance(place, other) > reach);
  }

  /** Returns roughly how far a place is from these parts. */
  double distance(double[] place) {
    return IntStream.range(0, LANDMARKS)
        .mapToDouble(k -> shape.distance(place, sample.get(k * sample.size() / LANDMARKS)))
        .min()
        .orElseThrow();
  }

  private double gap(double[] own) {
    return sample.stream()
        .mapToDouble(other -> shape.distance(own, other))
        .filter(gap -> gap > 0)
        .min()
        .orElse(0);
  }
}
