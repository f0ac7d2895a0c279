package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.matching.Criterion;
import java.util.stream.Stream;

/**
 * The test of history matching: how far a point's prediction is from each observation, as {@code |E
 * f(x) − z| / sqrt(Var f(x) + variance + discrepancy)}. Immutable, and safe to share between
 * threads.
 *
 * <p>Points are those of the first observation's emulator. Any other takes its inputs from them by
 * name.
 */
public final class Implausibility {
  final Criterion criterion;

  private Implausibility(Criterion criterion) {
    this.criterion = criterion;
  }

  /** Returns the test by the largest implausibility, with a cut-off of 3. */
  public static Implausibility of(Observation... observations) {
    return new Implausibility(
        new Criterion(Stream.of(observations).map(each -> each.target).toList(), 1, 3));
  }

  /** Returns a test by the k-th largest implausibility, which forgives k − 1 observations. */
  public Implausibility withRank(int k) {
    return new Implausibility(criterion.withRank(k));
  }

  /** Returns a test that rules out points whose implausibility is above this. */
  public Implausibility withCutoff(double cutoff) {
    return new Implausibility(criterion.withCutoff(cutoff));
  }

  /** Returns the definition whose inputs a point holds. */
  public Definition definition() {
    return criterion.definition();
  }

  /** Returns the implausibility of each point. */
  public double[] at(double[][] points) {
    return criterion.at(points);
  }

  /**
   * Returns the implausibility of each point that survives, and NaN for each that is ruled out.
   * With runs, this is much faster than {@link #at} where few survive.
   */
  public double[] screen(double[][] points) {
    return criterion.screen(points);
  }
}
