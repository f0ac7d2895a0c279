package dev.selvage.internal.definition;

import dev.selvage.Kernel;
import dev.selvage.Scale;

/**
 * An input that takes any real value in its range.
 *
 * @param name the input's name
 * @param min the lower end of the range
 * @param max the upper end of the range
 * @param scale the scale on which distances are measured
 * @param kernel the correlation function
 */
public record Interval(
    String name, double min, double max, Scale scale, Kernel kernel, boolean warped, boolean active)
    implements Axis {

  public Interval(String name, double min, double max, Scale scale, Kernel kernel) {
    this(name, min, max, scale, kernel, false, true);
  }

  @Override
  public Axis within(double low, double high) {
    return new Interval(name, low, high, scale, kernel, warped, active);
  }

  @Override
  public Axis with(Kernel kernel, boolean warped, boolean active) {
    return new Interval(name, min, max, scale, kernel, warped, active);
  }

  @Override
  public Axis on(Scale other) {
    return new Interval(name, min, max, other, kernel, warped, active);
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

  @Override
  public double difference(double a, double b) {
    return switch (scale) {
      case RAW, LINEAR -> a - b;
      case SQRT -> Differences.ofRoots(a, b);
      case LOG -> Differences.ofLogs(a, b);
    };
  }

  @Override
  public double span() {
    return difference(max, min);
  }

  @Override
  public double beyond(double base, double difference) {
    return switch (scale) {
      case RAW, LINEAR -> base + difference;
      case SQRT -> Differences.beyondRoot(base, difference, span());
      case LOG -> Differences.beyondLog(base, difference);
    };
  }

  @Override
  public double slope(double value) {
    return switch (scale) {
      case RAW, LINEAR -> 1;
      case SQRT -> 0.5 / Math.sqrt(value);
      case LOG -> 1 / value;
    };
  }

  @Override
  public double inverseLength(double theta) {
    return scale == Scale.RAW ? 1 / theta : 2 / span() / theta;
  }

  @Override
  public boolean accepts(double value) {
    return scale.accepts(value);
  }
}
