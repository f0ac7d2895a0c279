package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.matching.Target;
import java.util.List;

/** A measurement of what one of an emulator's outputs stands for. */
public final class Observation {
  final Target target;

  /**
   * Makes an observation.
   *
   * @param variance the variance of the measurement's error
   * @param discrepancy the variance of the simulator's own difference from reality
   */
  public Observation(
      Predictor emulator, String output, double value, double variance, double discrepancy) {
    List<String> names =
        emulator.definition().outputs().stream().map(Definition.Output::name).toList();
    if (!names.contains(output)) {
      throw new EmulatorException(
          "there is no output '" + output + "' to observe; use one of " + String.join(", ", names));
    }
    if (!Double.isFinite(value)) {
      throw new EmulatorException(
          "the observed value of " + output + " is " + value + "; give a finite number");
    }
    if (!(variance >= 0 && discrepancy >= 0 && Double.isFinite(variance + discrepancy))) {
      throw new EmulatorException(
          "the observation of "
              + output
              + " has variance "
              + variance
              + " and discrepancy "
              + discrepancy
              + "; give 0 or a positive number for each");
    }
    target = new Target(emulator, names.indexOf(output), value, variance + discrepancy);
  }
}
