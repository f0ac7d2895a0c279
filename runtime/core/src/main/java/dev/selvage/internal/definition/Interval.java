package dev.selvage.internal.definition;

import dev.selvage.Kernel;
import dev.selvage.Scale;

/**
 * An input that takes any real value in its range.
 *
 * @param name the input's name
 * @param min the lower end of the range
 * @param max the upper end of the range
 * @param scale the scale on which it is sampled
 * @param distance the scale on which distances are measured
 * @param kernel the correlation function
 */
public record Interval(
    String name,
    double min,
    double max,
    Scale scale,
    Scale distance,
    Kernel kernel,
    boolean warped,
    boolean active)
    implements Axis {

  public Interval(String name, double min, double max, Scale scale, Kernel kernel) {
    this(name, min, max, scale, scale, kernel, false, true);
  }

  @Override
  public Axis within(double low, double high) {
    return new Interval(name, low, high, scale, distance, kernel, warped, active);
  }

  @Override
  public Axis with(Kernel kernel, boolean warped, boolean active) {
    return new Interval(name, min, max, scale, distance, kernel, warped, active);
  }

  @Override
  public Axis on(Scale other) {
    return new Interval(name, min, max, other, other, kernel, warped, active);
  }

  @Override
  public Axis measuredOn(Scale other) {
    return new Interval(name, min, max, scale, other, kernel, warped, active);
  }

  @Override
  public double width() {
    return distance == Scale.RAW ? max - min : 2;
  }

  // StrictMath: a seeded design or candidate is the same on every machine.
  @Override
  public double valueAt(double fraction) {
    double value =
        switch (scale) {
          case SQRT -> {
            double step = fraction * Differences.ofRoots(max, min);
            yield min + step * (2 * Math.sqrt(min) + step);
          }
          case LOG -> min * StrictMath.exp(fraction * StrictMath.log(max / min));
          default -> min + fraction * (max - min);
        };
    return value > max && fraction <= 1 ? max : value;
  }

  @Override
  public double fractionOf(double value) {
    return difference(scale, value, min) / difference(scale, max, min);
  }

  @Override
  public double difference(double a, double b) {
    return difference(distance, a, b);
  }

  private static double difference(Scale on, double a, double b) {
    return switch (on) {
      case SQRT -> Differences.ofRoots(a, b);
      case LOG -> Differences.ofLogs(a, b);
      default -> a - b;
    };
  }

  @Override
  public double span() {
    return difference(max, min);
  }

  @Override
  public double beyond(double base, double difference) {
    return switch (distance) {
      case SQRT -> Differences.beyondRoot(base, difference, span());
      case LOG -> Differences.beyondLog(base, difference);
      default -> base + difference;
    };
  }

  @Override
  public double slope(double value) {
    return switch (distance) {
      case SQRT -> 0.5 / Math.sqrt(value);
      case LOG -> 1 / value;
      default -> 1;
    };
  }

  @Override
  public double inverseLength(double theta) {
    return distance == Scale.RAW ? 1 / theta : 2 / span() / theta;
  }

  @Override
  public boolean accepts(double value) {
    return scale.accepts(value) && distance.accepts(value);
  }
}
