package dev.selvage.internal.definition;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * An inequality on the inputs.
 *
 * @param reads the inputs that it depends on
 * @param excess its lesser side minus its greater
 */
public record Constraint(
    String text, List<Integer> reads, ToDoubleFunction<double[]> excess, boolean isStrict) {
  /** A point at which it has no value breaks it. */
  public boolean allows(double[] x) {
    double value = excess.applyAsDouble(x);
    return value < 0 || (value == 0 && !isStrict);
  }
}
