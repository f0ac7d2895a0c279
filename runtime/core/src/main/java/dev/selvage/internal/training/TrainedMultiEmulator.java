package dev.selvage.internal.training;

import dev.selvage.Hyperparameters;
import dev.selvage.MultiEmulator;
import dev.selvage.Runs;
import dev.selvage.internal.covariance.Generated;
import java.util.List;

/** A trained emulator with several outputs. */
public final class TrainedMultiEmulator extends TrainedPredictor implements MultiEmulator {
  private final MultiEmulator untrained;

  public TrainedMultiEmulator(Generated generated, Runs runs, List<String> notes) {
    super(generated, runs, notes);
    untrained = (MultiEmulator) generated.emulator();
  }

  @Override
  public void mean(double[] x, double[] means) {
    double[] point = x == means ? x.clone() : x;
    untrained.mean(point, means);
    adjust(point, means, 1);
  }

  @Override
  public double covariance(double[] x, int output, double[] other, int otherOutput) {
    return untrained.covariance(x, output, other, otherOutput)
        - resolved(x, output, other, otherOutput);
  }

  @Override
  public MultiEmulator train(Runs runs) {
    MoreRuns all = MoreRuns.forTraining(this, runs);
    return new TrainedMultiEmulator(update.sites.generated, all.runs(), all.notes());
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
