package dev.selvage.analysis.internal.matching;

import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import java.util.List;

/**
 * An observed value of one of an emulator's outputs.
 *
 * @param variance that of the measurement and of the discrepancy together
 */
public record Target(Predictor emulator, int output, double value, double variance) {
  String name() {
    return emulator.definition().outputs().get(output).name();
  }

  /** Returns how many standard deviations each prediction of a batch lies above the value. */
  double[] misfits(Predictions predicted) {
    int outputs = emulator.definition().outputs().size();
    double[] misfits = new double[predicted.means.length / outputs];
    for (int i = 0; i < misfits.length; i++) {
      double excess = predicted.means[i * outputs + output] - value;
      misfits[i] =
          excess == 0
              ? 0
              : excess / Math.sqrt(predicted.variances[i * outputs + output] + variance);
    }
    return misfits;
  }

  /** Returns the same of the emulator's part that has the output. */
  Target ofPart() {
    List<Predictor> parts = emulator.parts();
    return parts.size() == 1 ? this : new Target(parts.get(output), 0, value, variance);
  }
}
