package dev.selvage.spi;

import dev.selvage.Emulator;
import dev.selvage.Hyperparameters;
import dev.selvage.Runs;

/** A trained emulator with one output. */
final class TrainedEmulator extends TrainedPredictor implements Emulator {
  private final GeneratedEmulator untrained;

  TrainedEmulator(GeneratedEmulator untrained, Runs runs) {
    super(untrained, runs);
    this.untrained = untrained;
  }

  @Override
  public double mean(double[] x) {
    return untrained.mean(x) + metric.deviations[0] * onePoint.get().shift(update, x);
  }

  @Override
  public double variance(double[] x) {
    return Math.max(0, untrained.variance(x) - resolved(x, 0, x, 0));
  }

  @Override
  public double covariance(double[] x, double[] other) {
    return untrained.covariance(x, other) - resolved(x, 0, other, 0);
  }

  @Override
  public Emulator train(Runs runs) {
    return untrained.train(training().runs().plus(runs));
  }

  @Override
  public Emulator withHyperparameters(Hyperparameters hyperparameters) {
    return untrained.withHyperparameters(hyperparameters).train(training().runs());
  }

  @Override
  public Emulator untrained() {
    return untrained;
  }
}
