package dev.selvage.internal.training;

import dev.selvage.Hyperparameters;
import dev.selvage.MultiEmulator;
import dev.selvage.Runs;
import java.util.List;

/** A trained emulator with several outputs. */
final class TrainedMultiEmulator extends TrainedPredictor implements MultiEmulator {
  private final MultiEmulator untrained;

  TrainedMultiEmulator(RunSelection selection, List<String> notes) {
    super(selection, notes);
    untrained = (MultiEmulator) selection.generated().emulator();
  }

  @Override
  public void mean(double[] x, double[] means) {
    update.predict(x == means ? x.clone() : x, means, 1);
  }

  @Override
  public double covariance(double[] x, int output, double[] other, int otherOutput) {
    return update.covariance(x, output, other, otherOutput);
  }

  @Override
  public MultiEmulator train(Runs runs) {
    return (MultiEmulator) LaterRuns.train(this, JoinedRuns.forTraining(this, runs));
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
