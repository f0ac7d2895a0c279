package dev.selvage;

import java.util.Arrays;

/** Passes a flat matrix through an emulator's batch calls, a few thousand rows at a time. */
final class FlatBatch {
  private static final int ROWS = 4096;

  private FlatBatch() {}

  static double[] predict(
      Predictor emulator, double[] flat, boolean byColumn, boolean withVariances) {
    int inputs = emulator.definition().inputs().size();
    int outputs = emulator.definition().outputs().size();
    if (flat.length % inputs != 0) {
      throw new EmulatorException(
          "the matrix has "
              + flat.length
              + " values; give "
              + inputs
              + " for each point, one for each input");
    }
    int count = flat.length / inputs;
    int each = withVariances ? 2 : 1;
    int width = each * outputs;
    if ((long) count * width > Integer.MAX_VALUE - 8) {
      throw new EmulatorException(
          "the results of " + count + " points do not fit one array; give fewer at a time");
    }
    double[] results = new double[count * width];
    double[][] points = new double[Math.min(ROWS, count)][inputs];
    for (int first = 0; first < count; first += ROWS) {
      points = Arrays.copyOf(points, Math.min(ROWS, count - first));
      for (int row = 0; row < points.length; row++) {
        for (int input = 0; input < inputs; input++) {
          points[row][input] =
              flat[byColumn ? input * count + first + row : (first + row) * inputs + input];
        }
      }
      double[][] parts = new double[each][points.length * outputs];
      try {
        if (withVariances) {
          emulator.predict(points, parts[0], parts[1]);
        } else {
          emulator.mean(points, parts[0]);
        }
      } catch (EmulatorException e) {
        throw first == 0
            ? e
            : new EmulatorException("after the first " + first + " points, " + e.getMessage(), e);
      }
      for (int row = 0; row < points.length; row++) {
        for (int column = 0; column < width; column++) {
          results[byColumn ? column * count + first + row : (first + row) * width + column] =
              parts[column % each][row * outputs + column / each];
        }
      }
    }
    return results;
  }
}
