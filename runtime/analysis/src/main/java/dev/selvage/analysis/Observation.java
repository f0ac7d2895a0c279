package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.matching.Target;
import dev.selvage.support.InputValues;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A measurement of what one of an emulator's outputs stands for, in natural units. Immutable. */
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
    this(target(emulator, output, value, value, variance, discrepancy));
    if (!Double.isFinite(value)) {
      throw new EmulatorException(
          "the observed value of " + output + " is " + value + "; give a finite number");
    }
  }

  private Observation(Target target) {
    this.target = target;
  }

  /**
   * Returns the observation that an output lies in an interval, of which one end may be infinite.
   * The variances are as for a value, and apply to the distance from the interval.
   */
  public static Observation between(
      Predictor emulator,
      String output,
      double lower,
      double upper,
      double variance,
      double discrepancy) {
    if (!(lower <= upper) || (Double.isInfinite(lower) && Double.isInfinite(upper))) {
      throw new EmulatorException(
          "the observation of "
              + output
              + " is from "
              + lower
              + " to "
              + upper
              + "; give the lower end first, and at least one that is finite");
    }
    return new Observation(target(emulator, output, lower, upper, variance, discrepancy));
  }

  /**
   * Returns this observation as made with an input at a value, such as a time, a place or a dose.
   * An input that all of a test's observations fix is not among its points' inputs.
   */
  public Observation at(String input, double value) {
    List<Definition.Input> inputs = target.emulator().definition().inputs();
    List<String> names = inputs.stream().map(Definition.Input::name).toList();
    if (!names.contains(input)) {
      throw new EmulatorException(
          "there is no input '"
              + input
              + "' to observe "
              + target.name()
              + " at; use one of "
              + String.join(", ", names));
    }
    Optional<String> objection = InputValues.objection(inputs.get(names.indexOf(input)), value);
    if (objection.isPresent()) {
      throw new EmulatorException(objection.get());
    }
    Map<String, Double> setting = new HashMap<>(target.setting());
    // Adding 0 makes one setting of 0 and −0.
    setting.put(input, value + 0.0);
    return new Observation(
        new Target(
            target.emulator(),
            target.output(),
            target.lower(),
            target.upper(),
            target.variance(),
            Map.copyOf(setting)));
  }

  private static Target target(
      Predictor emulator,
      String output,
      double lower,
      double upper,
      double variance,
      double discrepancy) {
    List<String> names =
        emulator.definition().outputs().stream().map(Definition.Output::name).toList();
    if (!names.contains(output)) {
      throw new EmulatorException(
          "there is no output '" + output + "' to observe; use one of " + String.join(", ", names));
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
    return new Target(
        emulator, names.indexOf(output), lower, upper, variance + discrepancy, Map.of());
  }
}
