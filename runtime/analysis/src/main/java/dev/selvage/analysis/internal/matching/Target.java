package dev.selvage.analysis.internal.matching;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.selvage.Predictor;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.Points;
import dev.selvage.support.Figures;
import java.util.List;
import java.util.Map;

/**
 * An observation of one of an emulator's outputs: a value, or an interval.
 *
 * @param variance that of the measurement and of the discrepancy together, in natural units
 * @param setting the inputs that it fixes, by name
 */
public record Target(
    Predictor emulator,
    int output,
    double lower,
    double upper,
    double variance,
    Map<String, Double> setting) {
  public String name() {
    return emulator.definition().outputs().get(output).name();
  }

  /** Returns the output's name and the setting, as in "f at t = 2". */
  public String title() {
    String where =
        emulator.definition().inputs().stream()
            .filter(input -> setting.containsKey(input.name()))
            .map(
                input ->
                    input.name()
                        + " = "
                        + Points.rounded(input, requireNonNull(setting.get(input.name()))))
            .collect(joining(", "));
    return where.isEmpty() ? name() : name() + " at " + where;
  }

  /** Returns the value or the interval, rounded to suit its error. */
  public String shown() {
    double spread = 100 * (lower == upper ? Math.sqrt(variance) : upper - lower);
    if (lower == upper) {
      return Figures.number(lower, spread);
    }
    return Double.isInfinite(lower)
        ? "at most " + Figures.number(upper)
        : Double.isInfinite(upper)
            ? "at least " + Figures.number(lower)
            : Figures.number(lower, spread) + " to " + Figures.number(upper, spread);
  }

  /** Returns the same observation of another emulator with the same outputs. */
  public Target of(Predictor other) {
    return new Target(other, output, lower, upper, variance, setting);
  }

  /** Returns the same of the emulator's part that has the output. */
  public Target ofPart() {
    List<Predictor> parts = emulator.parts();
    return parts.size() == 1
        ? this
        : new Target(parts.get(output), 0, lower, upper, variance, setting);
  }

  /** Returns whether it says that the output is not above 0, which the log scale denies. */
  public boolean needsNonPositive() {
    return upper < 0 || (upper == 0 && variance == 0);
  }

  /**
   * Returns whether it says that the output has a value which the emulator's scale or range denies.
   */
  public boolean isOutOfReach() {
    OutputScale scale = scale();
    return upper < scale.lowest()
        || lower > scale.max()
        || (variance == 0
            && (scale.greatestWithin(upper) == Double.NEGATIVE_INFINITY
                || scale.leastReaching(lower) == Double.POSITIVE_INFINITY));
  }

  public OutputScale scale() {
    return OutputScale.of(emulator.definition().outputs().get(output));
  }
}
