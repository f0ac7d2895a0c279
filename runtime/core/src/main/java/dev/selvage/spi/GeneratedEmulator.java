package dev.selvage.spi;

import dev.selvage.Emulator;
import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.LaterRuns;
import java.util.List;

/** The base of a generated class with one output. */
public abstract class GeneratedEmulator extends GeneratedPredictor implements Emulator {
  /** Checks the hyperparameters against the layout. */
  protected GeneratedEmulator(Layout layout, Hyperparameters hyperparameters) {
    super(layout, hyperparameters);
  }

  @Override
  public abstract GeneratedEmulator withHyperparameters(Hyperparameters hyperparameters);

  @Override
  public final Emulator train(Runs runs) {
    return runs.size() == 0
        ? this
        : (Emulator) LaterRuns.train(this, new JoinedRuns(runs, List.of()));
  }

  @Override
  public final Emulator untrained() {
    return this;
  }

  @Override
  final void means(double[] x, double[] means) {
    means[0] = mean(x);
  }
}
