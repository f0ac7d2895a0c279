package dev.selvage.spi;

import dev.selvage.MultiEmulator;
import dev.selvage.Runs;

/** The base of a generated class with several outputs, of which some are on the log scale. */
public abstract class LogMultiEmulator extends LogPredictor implements MultiEmulator {
  /** Shows the emulator of the logarithms in natural units. */
  protected LogMultiEmulator(GeneratedMultiEmulator logarithms) {
    super(logarithms);
  }

  @Override
  public final void mean(double[] x, double[] means) {
    ((MultiEmulator) view).mean(x, means);
  }

  @Override
  public final double covariance(double[] x, int output, double[] other, int otherOutput) {
    return ((MultiEmulator) view).covariance(x, output, other, otherOutput);
  }

  @Override
  public final MultiEmulator train(Runs runs) {
    return (MultiEmulator) view.train(runs);
  }

  @Override
  public final MultiEmulator untrained() {
    return this;
  }
}
