package dev.selvage.analysis;

import dev.selvage.Predictor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** How much each input moves an emulator's mean: total Sobol indices, by Jansen's estimator. */
final class Influence {
  private static final int POINTS = 1024;

  private Influence() {}

  static double[] of(Predictor emulator, long seed) {
    Candidates candidates = new Candidates(emulator.definition(), seed);
    double[][] points = candidates.range(0, POINTS);
    double[][] others = candidates.range(POINTS, POINTS);
    int outputs = emulator.definition().outputs().size();
    double[] means = Predictions.means(emulator, points);
    double[] influence = new double[points[0].length];
    for (int input = 0; input < influence.length; input++) {
      double[][] changed = new double[POINTS][];
      for (int i = 0; i < POINTS; i++) {
        changed[i] = points[i].clone();
        changed[i][input] = others[i][input];
      }
      double[] moved = Predictions.means(emulator, changed);
      for (int output = 0; output < outputs; output++) {
        int[] own = IntStream.iterate(output, at -> at + outputs).limit(POINTS).toArray();
        double variance =
            StatUtils.variance(Arrays.stream(own).mapToDouble(at -> means[at]).toArray());
        double change =
            Arrays.stream(own)
                .mapToDouble(at -> Math.pow(moved[at] - means[at], 2))
                .average()
                .orElseThrow();
        boolean varies = Math.sqrt(variance) > 1e-13 * Math.abs(means[output]);
        influence[input] =
            Math.max(influence[input], varies ? Math.min(1, change / (2 * variance)) : 0);
      }
    }
    return influence;
  }
}
