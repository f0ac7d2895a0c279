package dev.selvage.analysis.internal.validation;

import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.scale.NaturalVariance;
import dev.selvage.internal.training.PredictionError;
import org.hipparchus.special.Erf;

/**
 * One result of the simulator beside its prediction. Its own methods give natural units.
 *
 * @param emulated the same on the output's scale, where it is judged
 */
public record HeldOutResult(String run, double truth, OutputScale scale, PredictionError emulated) {
  /** Returns the outcome of a prediction, for an output that varies by about so much. */
  public static HeldOutResult uncertain(
      String run, double truth, double mean, double variance, double spread) {
    return new HeldOutResult(
        run, truth, OutputScale.RAW, PredictionError.of(truth, mean, variance, spread));
  }

  public double mean() {
    return scale.natural(emulated.mean());
  }

  /** Returns the variance of the result, with any noise. */
  public double variance() {
    return new NaturalVariance(scale).at(emulated.mean(), emulated.variance());
  }

  /**
   * Returns the value that lies so many standard deviations from the mean, on the output's scale.
   */
  public double deviating(double deviations) {
    return scale.natural(emulated.mean() + deviations * Math.sqrt(emulated.variance()));
  }

  /**
   * Returns the error in standard deviations: in natural units only if the scale cannot take the
   * truth.
   */
  public double standardised() {
    if (emulated.mean() != clippedMean() && emulated.truth() == clippedMean()) {
      // Both are at the same bound.
      return 0;
    }
    return isOnScale()
        ? emulated.standardised()
        : PredictionError.of(truth, mean(), variance(), Math.max(error(), 1e-140)).standardised();
  }

  /** Returns the median on the output's scale. */
  double clippedMean() {
    return Math.max(scale.floor(), Math.min(scale.ceiling(), emulated.mean()));
  }

  public boolean known() {
    return emulated.known();
  }

  boolean isOnScale() {
    return Double.isFinite(emulated.truth());
  }

  double error() {
    return Math.abs(truth - mean());
  }

  /** Returns this outcome of what a class emulates as one of an output with a scale. */
  HeldOutResult on(OutputScale other) {
    return new HeldOutResult(run, other.natural(emulated.truth()), other, emulated);
  }

  /** Returns the continuous ranked probability score, as if the prediction were normal. */
  double crps() {
    return crps(error(), Math.sqrt(variance()));
  }

  static double crps(double error, double sd) {
    double z = error / sd;
    return Double.isFinite(z)
        ? sd
            * (z * Erf.erf(z / Math.sqrt(2))
                + Math.sqrt(2 / Math.PI) * Math.exp(-z * z / 2)
                - 1 / Math.sqrt(Math.PI))
        : error;
  }
}
