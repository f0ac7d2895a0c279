package dev.selvage;

/** Adjusted beliefs about a simulator with one output. */
public interface Emulator extends Predictor {
  /** Returns the expectation of the output at a point. */
  double mean(double[] x);

  /** Returns the variance of the output at a point, which is never negative. */
  double variance(double[] x);

  /** Returns the covariance of the output at two points. */
  double covariance(double[] x, double[] other);

  /** Returns a copy adjusted by runs: {@code outputs[i]} is the result at {@code inputs[i]}. */
  default Emulator train(double[][] inputs, double[] outputs) {
    return train(Runs.of(inputs, outputs));
  }

  @Override
  Emulator train(Runs runs);

  @Override
  Emulator withHyperparameters(Hyperparameters hyperparameters);

  @Override
  Emulator untrained();
}
