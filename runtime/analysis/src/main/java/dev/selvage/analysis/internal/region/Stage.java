package dev.selvage.analysis.internal.region;

import dev.selvage.analysis.internal.matching.Waves;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a test that a population descends through. Taking the waves in turn spares the later
 * ones at most levels, and keeps each within the region that it was made for.
 *
 * @param passed how many waves hold at the cut-off
 * @param end how many take part; those after the passed ones hold at the falling limit
 */
record Stage(Waves test, int passed, int end) {
  static Stage first(Waves test) {
    return new Stage(test, 0, 1);
  }

  static Stage whole(Waves test) {
    return new Stage(test, 0, test.count());
  }

  boolean isLast() {
    return end == test.count();
  }

  Stage next() {
    return new Stage(test, end, end + 1);
  }

  /** Returns the implausibility of each point that is within a limit, and NaN for the others. */
  double[] screen(double[][] points, double limit) {
    return test.screen(
        points,
        IntStream.range(0, end).mapToDouble(wave -> wave < passed ? test.cutoff : limit).toArray());
  }

  /**
   * Returns the particles with their implausibility at this stage, which is infinite where an
   * earlier wave rules one out.
   */
  Particle[] measure(Particle[] particles) {
    double[] measures =
        screen(
            Stream.of(particles).map(Particle::point).toArray(double[][]::new),
            Double.POSITIVE_INFINITY);
    return IntStream.range(0, particles.length)
        .mapToObj(
            k ->
                particles[k].with(
                    Double.isNaN(measures[k]) ? Double.POSITIVE_INFINITY : measures[k]))
        .toArray(Particle[]::new);
  }
}
