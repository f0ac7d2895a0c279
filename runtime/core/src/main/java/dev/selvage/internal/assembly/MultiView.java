package dev.selvage.internal.assembly;

import dev.selvage.Hyperparameters;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import org.jspecify.annotations.Nullable;

/** A view with several outputs. */
final class MultiView extends View implements MultiEmulator {
  private final MultiEmulator several;

  MultiView(Shown training, @Nullable Predictor untrained) {
    super(training, untrained);
    several = (MultiEmulator) latent;
  }

  @Override
  public void mean(double[] x, double[] means) {
    several.mean(x, means);
    units.ofBatch(means, null);
  }

  @Override
  public double covariance(double[] x, int output, double[] other, int otherOutput) {
    return naturalBetween(
        x, output, other, otherOutput, several.covariance(x, output, other, otherOutput));
  }

  @Override
  public MultiEmulator train(Runs runs) {
    return (MultiEmulator) super.train(runs);
  }

  @Override
  public MultiEmulator withHyperparameters(Hyperparameters hyperparameters) {
    return (MultiEmulator) super.withHyperparameters(hyperparameters);
  }

  @Override
  public MultiEmulator untrained() {
    return (MultiEmulator) super.untrained();
  }
}
