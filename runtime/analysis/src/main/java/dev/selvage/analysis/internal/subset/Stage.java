package dev.selvage.analysis.internal.subset;

import dev.selvage.analysis.internal.matching.Waves;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a population descends through on its way to a test's region: a measure that is at most the
 * cut-off where the stage is passed.
 */
public interface Stage {
  Waves test();

  /** Returns the measure of each point that is within a limit, and NaN for the others. */
  double[] screen(double[][] points, double limit);

  /** Returns the stage after this, unless this one's survivors are the test's. */
  default Optional<Stage> next() {
    return Optional.empty();
  }

  /**
   * Returns the particles with their measure at this stage, which is infinite where an earlier wave
   * rules one out.
   */
  default Particle[] measure(Particle[] particles) {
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
