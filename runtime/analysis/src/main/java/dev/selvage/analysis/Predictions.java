package dev.selvage.analysis;

import dev.selvage.Predictor;

/** A batch's means and variances. */
final class Predictions {
  final double[] means;
  final double[] variances;

  /** Returns an emulator's means with the variances that it had before its runs. */
  static Predictions bounding(Predictor emulator, double[][] points) {
    Predictions predictions = new Predictions(emulator.untrained(), points);
    if (emulator.training().runs().size() > 0) {
      emulator.mean(points, predictions.means);
    }
    return predictions;
  }

  Predictions(Predictor emulator, double[][] points) {
    means = new double[points.length * emulator.definition().outputs().size()];
    variances = new double[means.length];
    emulator.predict(points, means, variances);
  }

  static double[] means(Predictor emulator, double[][] points) {
    double[] means = new double[points.length * emulator.definition().outputs().size()];
    emulator.mean(points, means);
    return means;
  }
}
