package dev.selvage.spi;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Kernel;
import java.util.Arrays;

/** Distances and prior correlations under one set of hyperparameters. */
final class Metric {
  final Layout layout;
  final Hyperparameters hyperparameters;
  final int inputs;
  final int outputs;
  final double[] inverseLengths;
  final double[] deviations;
  final double[][] outputCorrelations;

  Metric(Layout layout, Hyperparameters given) {
    this.layout = layout;
    inputs = layout.axes.size();
    outputs = layout.outputs().size();
    double[] theta = given.theta();
    if (theta.length != inputs || given.outputs() != outputs) {
      throw new EmulatorException(
          "these hyperparameters belong to an emulator of another shape than "
              + layout.name()
              + "; start from its own hyperparameters()");
    }
    hyperparameters = given;
    inverseLengths = new double[inputs];
    Arrays.setAll(inverseLengths, i -> layout.axes.get(i).inverseLength(theta[i]));
    deviations = new double[outputs];
    Arrays.setAll(deviations, output -> Math.sqrt(given.variance(output)));
    outputCorrelations = new double[outputs][outputs];
    for (int i = 0; i < outputs; i++) {
      for (int j = 0; j < outputs; j++) {
        outputCorrelations[i][j] =
            i == j ? 1 : given.covariance(i, j) / (deviations[i] * deviations[j]);
      }
    }
  }

  /** Returns a − b along an input, in units of its θ. */
  double distance(int input, double a, double b) {
    return layout.axes.get(input).difference(a, b) * inverseLengths[input];
  }

  /**
   * Returns the correlation along an input, or between two outputs for the input after the last.
   */
  double correlation(int input, double a, double b) {
    return input == inputs
        ? outputCorrelations[(int) a][(int) b]
        : layout.axes.get(input).kernel().correlation(distance(input, a, b));
  }

  /** Returns roughly 1 − correlation for close values, with no cancellation. */
  double separation(int input, double a, double b) {
    double d = Math.abs(distance(input, a, b));
    return layout.axes.get(input).kernel() == Kernel.EXPONENTIAL ? d : d * d;
  }
}
