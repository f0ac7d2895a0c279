package dev.selvage.internal.definition;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A value at which an input is pinned: a formula of other inputs, or a constant.
 *
 * @param reads the inputs that it depends on, none of which has a moving pin
 * @param place its value at a point
 */
public record Wall(String text, List<Integer> reads, ToDoubleFunction<double[]> place) {
  static Wall constant(double value) {
    return new Wall(Double.toString(value + 0.0).replaceFirst("\\.0$", ""), List.of(), x -> value);
  }

  /** Returns what equal pins share, however they are spaced. */
  public String key() {
    return text.replace(" ", "");
  }

  public double at(double[] x) {
    return place.applyAsDouble(x);
  }
}
