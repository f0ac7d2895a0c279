package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.matching.Cautions;
import dev.selvage.analysis.internal.matching.Criterion;
import dev.selvage.analysis.internal.matching.Waves;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The test of history matching: how far a point's prediction is from each observation. On the raw
 * scale that is {@code |E f(x) − z| / sqrt(Var f(x) + variance + discrepancy)}; an output on the
 * log scale is judged by the beliefs about its logarithm. Immutable, and safe to share between
 * threads.
 *
 * <p>Points are those of the first observation's emulator, without the inputs that every
 * observation {@linkplain Observation#at fixes}. Any other emulator takes its inputs from them by
 * name. For emulators whose inputs differ, see {@link #and}.
 */
public final class Implausibility {
  final Waves waves;

  Implausibility(Waves waves) {
    this.waves = waves;
  }

  /** Returns the test by the largest implausibility, with a cut-off of 3. */
  public static Implausibility of(Observation... observations) {
    return new Implausibility(
        new Waves(
            List.of(
                new Criterion(
                    Stream.of(observations).map(each -> each.target).toList(),
                    1,
                    Criterion.Noise.UNSTATED)),
            3));
  }

  /**
   * Returns the test of this wave and a later one together: a point must survive both, and its
   * implausibility is the larger. Points have this test's inputs and then any new ones, over the
   * ranges that the waves share.
   */
  public Implausibility and(Implausibility later) {
    return new Implausibility(waves.and(later.waves));
  }

  /**
   * Returns a test by the k-th largest implausibility of each wave, which forgives k − 1
   * observations. A wave with fewer than k is judged by the least.
   */
  public Implausibility withRank(int k) {
    return new Implausibility(waves.withRank(k));
  }

  /** Returns a test that rules out points whose implausibility is above this. */
  public Implausibility withCutoff(double cutoff) {
    return new Implausibility(waves.withCutoff(cutoff));
  }

  /**
   * Returns a test that takes each observation as one run of a noisy simulator, and so counts the
   * nugget, or else as the mean of many runs. Until this is called it is the mean.
   */
  public Implausibility withNoise(boolean likeOneRun) {
    return new Implausibility(
        waves.withNoise(likeOneRun ? Criterion.Noise.COUNTED : Criterion.Noise.LEFT_OUT));
  }

  /**
   * Returns a sentence for each way in which the test may mislead, such as noise that it leaves
   * out.
   */
  public List<String> warnings() {
    return Cautions.of(waves);
  }

  /** Returns the definition whose inputs a point holds. */
  public Definition definition() {
    return waves.definition;
  }

  /** Returns the implausibility of each point. */
  public double[] at(double[][] points) {
    return waves.at(points);
  }

  /**
   * Returns the implausibility of each point that survives, and NaN for each that is ruled out.
   * With runs, this is much faster than {@link #at} where few survive.
   */
  public double[] screen(double[][] points) {
    return waves.screen(points, waves.cutoff);
  }

  /**
   * Returns the share of some points that each observation rules out alone, by the name of its
   * output and any setting, as in "f at t = 2".
   */
  public Map<String, Double> ruledOutAlone(double[][] points) {
    return waves.ruledOutAlone(points);
  }
}
