package dev.selvage.internal.training;

import dev.selvage.Emulator;
import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import java.util.List;

/** A trained emulator with one output. */
final class TrainedEmulator extends TrainedPredictor implements Emulator {
  private final Emulator untrained;

  TrainedEmulator(Selection selection, List<String> notes) {
    super(selection, notes);
    untrained = (Emulator) selection.generated().emulator();
  }

  @Override
  public double mean(double[] x) {
    double mean = untrained.mean(x);
    OnePoint space = onePoint.take();
    double shift = space.shift(x);
    onePoint.giveBack(space);
    return mean + metric.deviations[0] * shift;
  }

  @Override
  public double variance(double[] x) {
    return Math.max(0, update.missingRoughness * untrained.variance(x) - resolved(x, 0, x, 0));
  }

  @Override
  public double covariance(double[] x, double[] other) {
    return untrained.covariance(x, other) - resolved(x, 0, other, 0);
  }

  @Override
  public Emulator train(Runs runs) {
    return (Emulator) LaterRuns.train(this, MoreRuns.forTraining(this, runs));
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
