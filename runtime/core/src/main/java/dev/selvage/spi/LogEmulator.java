package dev.selvage.spi;

import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.internal.assembly.LogScale;

/** The base of a generated class whose one output is on the log scale. */
public abstract class LogEmulator extends LogPredictor implements Emulator {
  /** Shows the emulator of the logarithm in natural units. */
  protected LogEmulator(GeneratedEmulator logarithm) {
    super(logarithm);
  }

  /** Returns the median, from the logarithm's mean. */
  protected static double naturalMean(double mean) {
    return Math.exp(mean);
  }

  /**
   * Returns the expected squared error about the median, from the logarithm's mean and variance.
   */
  protected static double naturalVariance(double mean, double variance) {
    return LogScale.variance(mean, variance);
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
