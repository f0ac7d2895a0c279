package dev.selvage.analysis.internal.validation;

import dev.selvage.internal.assembly.LogScale;

/**
 * One result of the simulator beside its prediction.
 *
 * @param variance that of the result, with any noise
 * @param standardised (truth − mean) / sd, which is always finite, and 0 for a known result
 * @param known whether the emulator was given this result, by a boundary or a run, and has it right
 */
public record Outcome(
    String run, double truth, double mean, double variance, double standardised, boolean known) {
  /** A variance below this fraction of the output's is rounding error. */
  private static final double RESOLUTION = 1e-14;

  /** Returns the outcome of a prediction, for an output that varies by about so much. */
  public static Outcome uncertain(
      String run, double truth, double mean, double variance, double spread) {
    double standardised =
        (truth - mean) / Math.sqrt(Math.max(variance, RESOLUTION * spread * spread));
    return new Outcome(run, truth, mean, variance, standardised, false);
  }

  double error() {
    return Math.abs(truth - mean);
  }

  /** Returns this outcome of a logarithm in natural units. */
  Outcome exponentiated() {
    double natural = Math.exp(truth);
    double median = Math.exp(mean);
    // The variance that the error was standardised by, which is never 0.
    double floored = standardised == 0 ? 1 : Math.pow((truth - mean) / standardised, 2);
    return new Outcome(
        run,
        natural,
        median,
        LogScale.variance(mean, variance),
        Math.expm1(truth - mean) / Math.sqrt(LogScale.variance(0, floored)),
        known);
  }

  Outcome widened(double factor) {
    return new Outcome(
        run, truth, mean, variance * factor, standardised / Math.sqrt(factor), known);
  }
}
