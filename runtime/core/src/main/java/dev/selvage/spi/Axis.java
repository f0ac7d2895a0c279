package dev.selvage.spi;

import dev.selvage.Definition;
import dev.selvage.Kernel;
import dev.selvage.Scale;
import java.util.Locale;
import java.util.Optional;

/**
 * An input with its range, scale and kernel.
 *
 * @param name the input's name
 * @param min the lower end of the range
 * @param max the upper end of the range
 * @param scale the scale on which distances are measured
 * @param kernel the correlation function
 */
public record Axis(String name, double min, double max, Scale scale, Kernel kernel)
    implements Definition.Input {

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
            double step = fraction * difference(max, min);
            yield min + step * (2 * Math.sqrt(min) + step);
          }
          case LOG -> min * StrictMath.exp(fraction * StrictMath.log(max / min));
        };
    return value > max && fraction <= 1 ? max : value;
  }

  @Override
  public double fractionOf(double value) {
    return difference(value, min) / difference(max, min);
  }

  /** Returns a − b after the scale's transform, before any stretching. */
  double difference(double a, double b) {
    return switch (scale) {
      case RAW, LINEAR -> a - b;
      case SQRT -> Numerics.rootDifference(a, b);
      case LOG -> Numerics.logDifference(a, b);
    };
  }

  /** Returns the factor that turns a {@link #difference} into units of θ. */
  double inverseLength(double theta) {
    return scale == Scale.RAW ? 1 / theta : 2 / difference(max, min) / theta;
  }

  /** Returns why the input cannot take a value, and how to mend that; nothing if it can. */
  public Optional<String> objectionTo(double value) {
    if (scale.accepts(value)) {
      return Optional.empty();
    }
    if (!Double.isFinite(value)) {
      return Optional.of(name + " is " + value + "; give a finite number");
    }
    return Optional.of(
        name
            + " is "
            + value
            + ", which its "
            + scale.name().toLowerCase(Locale.ROOT)
            + " scale cannot take; give a value "
            + (scale == Scale.LOG ? "above 0" : "of 0 or more")
            + ", or choose another scale");
  }
}
