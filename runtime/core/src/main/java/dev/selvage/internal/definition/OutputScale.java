package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.Scale;

/**
 * The rising function g of an output that its emulator describes. Implausibility, quantiles and
 * validation know a scale only through this.
 */
public enum OutputScale {
  RAW,
  LOG;

  public static OutputScale of(Definition.Output output) {
    return output.scale() == Scale.LOG ? LOG : RAW;
  }

  /** Returns g(y), which is infinite for a value that the scale cannot reach. */
  public double emulated(double y) {
    return switch (this) {
      case RAW -> y;
      case LOG -> y <= 0 ? Double.NEGATIVE_INFINITY : StrictMath.log(y);
    };
  }

  /** Returns the y for which g(y) = u. */
  public double natural(double u) {
    return switch (this) {
      case RAW -> u;
      case LOG -> Math.exp(u);
    };
  }

  /** Returns dy/du at y. */
  public double slope(double y) {
    return switch (this) {
      case RAW -> 1;
      case LOG -> y;
    };
  }

  /** Returns d²y/du² at y. */
  public double curvature(double y) {
    return switch (this) {
      case RAW -> 0;
      case LOG -> y;
    };
  }
}
