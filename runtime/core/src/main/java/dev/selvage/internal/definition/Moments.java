package dev.selvage.internal.definition;

import dev.selvage.Predictor;

/**
 * What a gradient is wanted of. A point's results are a row for each moment of each output: its
 * value, then its derivative by each input.
 */
public enum Moments {
  MEAN(1),
  MEAN_AND_VARIANCE(2);

  public final int count;

  Moments(int count) {
    this.count = count;
  }

  /** Returns how many results a point has. */
  public int length(Structure structure) {
    return count * (1 + structure.axes().size()) * structure.outputs().size();
  }

  public void require(Structure structure, double[] results, int points) {
    Points.requireLength("the result", results, (long) points * length(structure));
  }

  public void at(Predictor emulator, double[] x, double[] result) {
    if (this == MEAN) {
      emulator.meanGradient(x, result);
    } else {
      emulator.predictGradient(x, result);
    }
  }

  public void at(Predictor emulator, double[][] points, double[] results, int threads) {
    if (this == MEAN) {
      emulator.meanGradient(points, results, threads);
    } else {
      emulator.predictGradient(points, results, threads);
    }
  }
}
