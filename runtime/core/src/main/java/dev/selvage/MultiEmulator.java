package dev.selvage;

/** Adjusted beliefs about a simulator with several outputs, numbered in the order of the spec. */
public interface MultiEmulator extends Predictor {
  /** Writes the expectation of each output at a point. */
  void mean(double[] x, double[] means);

  /** Returns the covariance of one output at a point with an output at another point. */
  double covariance(double[] x, int output, double[] other, int otherOutput);

  /** Returns a copy adjusted by runs: {@code outputs[i]} holds the results at {@code inputs[i]}. */
  default MultiEmulator train(double[][] inputs, double[][] outputs) {
    return train(Runs.of(inputs, outputs));
  }

  @Override
  MultiEmulator train(Runs runs);

  @Override
  MultiEmulator withHyperparameters(Hyperparameters hyperparameters);

  @Override
  MultiEmulator untrained();
}
