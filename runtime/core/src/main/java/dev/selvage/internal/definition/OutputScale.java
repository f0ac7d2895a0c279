package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.Scale;
import java.util.Locale;

/**
 * How an output y is tied to the u that its emulator describes: y is g⁻¹(u), clipped to the
 * output's range. Predictions, implausibility, quantiles and validation know a scale only through
 * this.
 */
public record OutputScale(Scale kind, double min, double max) {
  public static final OutputScale RAW = unbounded(Scale.RAW);
  public static final OutputScale LOG = unbounded(Scale.LOG);

  public static OutputScale of(Definition.Output output) {
    return new OutputScale(output.scale(), output.min(), output.max());
  }

  private static OutputScale unbounded(Scale kind) {
    return new OutputScale(kind, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns whether y is u itself. */
  public boolean isIdentity() {
    return kind == Scale.RAW && min == Double.NEGATIVE_INFINITY && max == Double.POSITIVE_INFINITY;
  }

  /** Returns the name of g, as a spec has it. */
  public String word() {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the name of what is emulated for an output. */
  public String nameOf(String output) {
    return kind == Scale.RAW ? output : word() + " " + output;
  }

  /** Returns the greatest lower bound of y. */
  public double lowest() {
    return kind == Scale.RAW || kind == Scale.LOGIT ? min : Math.max(0, min);
  }

  /** Returns g(y), which is infinite for a value that g cannot take. */
  public double emulated(double y) {
    return switch (kind) {
      case RAW, LINEAR -> y;
      case SQRT -> y < 0 ? Double.NEGATIVE_INFINITY : Math.sqrt(y);
      case LOG -> log(y);
      case LOGIT ->
          y <= min
              ? Double.NEGATIVE_INFINITY
              : y >= max ? Double.POSITIVE_INFINITY : log(y - min) - log(max - y);
    };
  }

  /** Returns a standard error of y on this scale. Where g′ is infinite, it is g of the error. */
  public double emulatedError(double y, double error) {
    return slope(y) > 0 ? error / slope(y) : kind == Scale.SQRT ? Math.sqrt(error) : 0;
  }

  /** Returns y at u. */
  public double natural(double u) {
    double y =
        switch (kind) {
          case RAW, LINEAR -> u;
          case SQRT -> u < 0 ? 0 : u * u;
          case LOG -> Math.exp(u);
          // From the nearer end, which keeps the digits there.
          case LOGIT ->
              u < 0
                  ? min + (max - min) / (1 + Math.exp(-u))
                  : max - (max - min) / (1 + Math.exp(u));
        };
    return y < min ? min : y > max ? max : y;
  }

  /**
   * Returns roughly the mean of y, for a u of this mean and standard deviation. It is exact for a
   * square.
   */
  public double meanAround(double u, double sd) {
    return kind == Scale.SQRT && u >= 0
        ? natural(Math.hypot(u, sd))
        : natural(u - sd) / 2 + natural(u + sd) / 2;
  }

  /** Returns the least u at which y is at least a value. */
  public double leastReaching(double y) {
    return y <= lowest()
        ? Double.NEGATIVE_INFINITY
        : y > max ? Double.POSITIVE_INFINITY : emulated(y);
  }

  /** Returns the greatest u at which y is at most a value. */
  public double greatestWithin(double y) {
    return y >= max
        ? Double.POSITIVE_INFINITY
        : y < lowest() ? Double.NEGATIVE_INFINITY : emulated(y);
  }

  /** Returns the u below which y is clipped, which is −∞ if it never is. */
  public double floor() {
    return emulated(lowest());
  }

  /** Returns the u above which y is clipped. */
  public double ceiling() {
    return emulated(max);
  }

  /** Returns dy/du at y, without the clipping. */
  public double slope(double y) {
    return switch (kind) {
      case RAW, LINEAR -> 1;
      case SQRT -> 2 * Math.sqrt(Math.max(0, y));
      case LOG -> y;
      case LOGIT -> (y - min) * ((max - y) / (max - min));
    };
  }

  /** Returns d²y/du² at y, without the clipping. */
  public double curvature(double y) {
    return switch (kind) {
      case RAW, LINEAR -> 0;
      case SQRT -> 2;
      case LOG -> y;
      case LOGIT -> slope(y) * ((max - y) - (y - min)) / (max - min);
    };
  }

  private static double log(double y) {
    return y <= 0 ? Double.NEGATIVE_INFINITY : StrictMath.log(y);
  }
}
