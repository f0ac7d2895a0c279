package dev.selvage.internal.training;

import dev.selvage.Emulator;
import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import java.util.List;

/** A trained emulator with one output. */
final class TrainedEmulator extends TrainedPredictor implements Emulator {
  private final Emulator untrained;

  TrainedEmulator(RunSelection selection, List<String> notes) {
    super(selection, notes);
    untrained = (Emulator) generated.emulator();
  }

  @Override
  public double mean(double[] x) {
    return update.mean(x);
  }

  @Override
  public double variance(double[] x) {
    return update.variance(x);
  }

  @Override
  public double covariance(double[] x, double[] other) {
    return update.covariance(x, 0, other, 0);
  }

  @Override
  public Emulator train(Runs runs) {
    return (Emulator) LaterRuns.train(this, JoinedRuns.forTraining(this, runs));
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
