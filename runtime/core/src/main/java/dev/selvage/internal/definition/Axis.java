package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.Kernel;
import dev.selvage.Scale;
import dev.selvage.internal.simd.KernelShape;

/**
 * An input with its range, scale and kernel.
 *
 * @param name the input's name
 * @param min the lower end of the range
 * @param max the upper end of the range
 * @param scale the scale on which distances are measured
 * @param kernel the correlation function
 */
public record Axis(
    String name, double min, double max, Scale scale, Kernel kernel, boolean warped, boolean active)
    implements Definition.Input {

  public Axis(String name, double min, double max, Scale scale, Kernel kernel) {
    this(name, min, max, scale, kernel, false, true);
  }

  public Axis with(Kernel kernel, boolean warped, boolean active) {
    return new Axis(name, min, max, scale, kernel, warped, active);
  }

  @Override
  public double width() {
    return scale == Scale.RAW ? max - min : 2;
  }

  // StrictMath: a seeded design or candidate is the same on every machine.
  @Override
  public double valueAt(double fraction) {
    double value =
        switch (scale) {
          case RAW, LINEAR -> min + fraction * (max - min);
          case SQRT -> {
            double step = fraction * span();
            yield min + step * (2 * Math.sqrt(min) + step);
          }
          case LOG -> min * StrictMath.exp(fraction * StrictMath.log(max / min));
        };
    return value > max && fraction <= 1 ? max : value;
  }

  @Override
  public double fractionOf(double value) {
    return difference(value, min) / span();
  }

  /** Returns a − b after the scale's transform, before any stretching. */
  public double difference(double a, double b) {
    return switch (scale) {
      case RAW, LINEAR -> a - b;
      case SQRT -> Differences.ofRoots(a, b);
      case LOG -> Differences.ofLogs(a, b);
    };
  }

  /** Returns the {@link #difference} across the range. */
  public double span() {
    return difference(max, min);
  }

  /**
   * Returns the value whose {@link #difference} from a base is given, or NaN if the scale has none.
   */
  double beyond(double base, double difference) {
    return switch (scale) {
      case RAW, LINEAR -> base + difference;
      case SQRT -> Differences.beyondRoot(base, difference, span());
      case LOG -> Differences.beyondLog(base, difference);
    };
  }

  /** Returns the derivative of a {@link #difference} by its first value. */
  public double slope(double value) {
    return switch (scale) {
      case RAW, LINEAR -> 1;
      case SQRT -> 0.5 / Math.sqrt(value);
      case LOG -> 1 / value;
    };
  }

  /** Returns the factor that turns a {@link #difference} into units of θ. */
  double inverseLength(double theta) {
    return scale == Scale.RAW ? 1 / theta : 2 / span() / theta;
  }

  /** Returns the kernel's formula. */
  public KernelShape shape() {
    return KernelShape.valueOf(kernel.name());
  }
}
