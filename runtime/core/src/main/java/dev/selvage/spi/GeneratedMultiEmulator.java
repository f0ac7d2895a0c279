package dev.selvage.spi;

import dev.selvage.Hyperparameters;
import dev.selvage.MultiEmulator;
import dev.selvage.Runs;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.LaterRuns;
import java.util.List;

/** The base of a generated class with several outputs. */
public abstract class GeneratedMultiEmulator extends GeneratedPredictor implements MultiEmulator {
  /** Checks the hyperparameters against the layout. */
  protected GeneratedMultiEmulator(Layout layout, Hyperparameters hyperparameters) {
    super(layout, hyperparameters);
  }

  @Override
  public abstract GeneratedMultiEmulator withHyperparameters(Hyperparameters hyperparameters);

  @Override
  public final MultiEmulator train(Runs runs) {
    return runs.size() == 0
        ? this
        : (MultiEmulator) LaterRuns.train(this, new JoinedRuns(runs, List.of()));
  }

  @Override
  public final MultiEmulator untrained() {
    return this;
  }

  @Override
  final void means(double[] x, double[] means) {
    mean(x, means);
  }
}
