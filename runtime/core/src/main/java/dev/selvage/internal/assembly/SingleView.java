package dev.selvage.internal.assembly;

import dev.selvage.Emulator;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import org.jspecify.annotations.Nullable;

/** A view with one output. */
final class SingleView extends View implements Emulator {
  private final Emulator single;

  SingleView(Shown training, @Nullable Predictor untrained) {
    super(training, untrained);
    single = (Emulator) latent;
  }

  @Override
  public double mean(double[] x) {
    return units.scale(0).natural(single.mean(x));
  }

  @Override
  public double variance(double[] x) {
    double[][] space = moments.take();
    predict(x, space[0]);
    double variance = space[0][1];
    moments.giveBack(space);
    return variance;
  }

  @Override
  public double covariance(double[] x, double[] other) {
    return naturalBetween(x, 0, other, 0, single.covariance(x, other));
  }

  @Override
  public Emulator train(Runs runs) {
    return (Emulator) super.train(runs);
  }

  @Override
  public Emulator withHyperparameters(Hyperparameters hyperparameters) {
    return (Emulator) super.withHyperparameters(hyperparameters);
  }

  @Override
  public Emulator untrained() {
    return (Emulator) super.untrained();
  }
}
