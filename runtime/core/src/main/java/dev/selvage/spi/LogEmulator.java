package dev.selvage.spi;

import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.internal.scale.NaturalUnits;
import dev.selvage.internal.scale.NaturalVariance;

/** The base of a generated class whose one output has a range, or a scale such as the log. */
public abstract class LogEmulator extends LogPredictor implements Emulator {
  private final NaturalUnits units;

  /** Shows an emulator on the output's scale in natural units. */
  protected LogEmulator(GeneratedEmulator logarithm) {
    super(logarithm);
    units = new NaturalUnits(logarithm.definition());
  }

  /** Returns the median, from the mean on the output's scale. */
  protected final double median(double mean) {
    return units.scale(0).natural(mean);
  }

  /**
   * Returns the expected squared error about the median, from the moments on the output's scale.
   */
  protected final double squaredError(double mean, double variance) {
    return units.variance(0, mean, variance);
  }

  /** Returns the median, from the logarithm's mean. */
  protected static double naturalMean(double mean) {
    return Math.exp(mean);
  }

  /**
   * Returns the expected squared error about the median, from the logarithm's mean and variance.
   */
  protected static double naturalVariance(double mean, double variance) {
    return NaturalVariance.ofLog(mean, variance);
  }

  @Override
  public final double mean(double[] x) {
    return ((Emulator) view).mean(x);
  }

  @Override
  public final double variance(double[] x) {
    return ((Emulator) view).variance(x);
  }

  @Override
  public final double covariance(double[] x, double[] other) {
    return ((Emulator) view).covariance(x, other);
  }

  @Override
  public final Emulator train(Runs runs) {
    return (Emulator) view.train(runs);
  }

  @Override
  public final Emulator untrained() {
    return this;
  }
}
