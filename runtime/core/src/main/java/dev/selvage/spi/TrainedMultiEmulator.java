package dev.selvage.spi;

import dev.selvage.Hyperparameters;
import dev.selvage.MultiEmulator;
import dev.selvage.Runs;

/** A trained emulator with several outputs. */
final class TrainedMultiEmulator extends TrainedPredictor implements MultiEmulator {
  private final GeneratedMultiEmulator untrained;

  TrainedMultiEmulator(GeneratedMultiEmulator untrained, Runs runs) {
    super(untrained, runs);
    this.untrained = untrained;
  }

  @Override
  public void mean(double[] x, double[] means) {
    double[] point = x == means ? x.clone() : x;
    untrained.mean(point, means);
    onePoint.get().adjust(update, point, means, 1);
  }

  @Override
  public double covariance(double[] x, int output, double[] other, int otherOutput) {
    return untrained.covariance(x, output, other, otherOutput)
        - resolved(x, output, other, otherOutput);
  }

  @Override
  public MultiEmulator train(Runs runs) {
    return untrained.train(training().runs().plus(runs));
  }

  @Override
  public MultiEmulator withHyperparameters(Hyperparameters hyperparameters) {
    return untrained.withHyperparameters(hyperparameters).train(training().runs());
  }

  @Override
  public MultiEmulator untrained() {
    return untrained;
  }
}
