package dev.selvage.analysis;

import dev.selvage.analysis.internal.validation.HeldOutResult;

/** One result of the simulator beside the emulator's prediction of it. */
public final class Comparison {
  private final HeldOutResult outcome;

  Comparison(HeldOutResult outcome) {
    this.outcome = outcome;
  }

  /** Returns the run's label. */
  public String run() {
    return outcome.run();
  }

  /** Returns the simulator's result. */
  public double truth() {
    return outcome.truth();
  }

  /** Returns the predicted mean. */
  public double mean() {
    return outcome.mean();
  }

  /** Returns the predicted variance of the result, with any noise. */
  public double variance() {
    return outcome.variance();
  }

  /**
   * Returns (truth − mean) / sd on the output's scale, which is always finite, and 0 for a {@link
   * #known} result.
   */
  public double standardised() {
    return outcome.standardised();
  }

  /** Returns whether the emulator had this result, from a boundary or a run, and gave it back. */
  public boolean known() {
    return outcome.known();
  }
}
