package dev.selvage.analysis.internal.matching;

import dev.selvage.Predictor;
import java.util.List;

/**
 * An observed value of one of an emulator's outputs.
 *
 * @param variance that of the measurement and of the discrepancy together
 */
public record Target(Predictor emulator, int output, double value, double variance) {
  /** Returns the same of the emulator's part that has the output. */
  Target ofPart() {
    List<Predictor> parts = emulator.parts();
    return parts.size() == 1 ? this : new Target(parts.get(output), 0, value, variance);
  }
}
