package dev.selvage.analysis;

import dev.selvage.Predictor;

/** One result of the simulator beside the emulator's prediction of it. */
public final class Comparison {
  /** A variance below this fraction of the prior's is rounding error. */
  private static final double RESOLUTION = 1e-14;

  private final String run;
  private final double truth;
  private final double mean;
  private final double variance;
  private final double standardised;
  private final boolean known;

  Comparison(
      Predictor emulator, int output, String run, double truth, double mean, double variance) {
    this.run = run;
    this.truth = truth;
    this.mean = mean;
    this.variance = variance;
    double prior = emulator.hyperparameters().variance(output);
    known =
        variance <= RESOLUTION * prior
            && Math.abs(truth - mean)
                <= Math.max(emulator.definition().tolerance(), 1e-7) * Math.sqrt(prior);
    standardised = known ? 0 : (truth - mean) / Math.sqrt(Math.max(variance, RESOLUTION * prior));
  }

  /** Returns the run's label. */
  public String run() {
    return run;
  }

  /** Returns the simulator's result. */
  public double truth() {
    return truth;
  }

  /** Returns the predicted mean. */
  public double mean() {
    return mean;
  }

  /** Returns the predicted variance of the result, with any noise. */
  public double variance() {
    return variance;
  }

  /** Returns (truth − mean) / sd, which is always finite, and 0 for a {@link #known} result. */
  public double standardised() {
    return standardised;
  }

  /** Returns whether the emulator was certain and right, as it is on a boundary. */
  public boolean known() {
    return known;
  }
}
