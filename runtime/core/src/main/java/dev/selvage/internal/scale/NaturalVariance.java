package dev.selvage.internal.scale;

import dev.selvage.Scale;
import dev.selvage.internal.definition.OutputScale;

/**
 * The expected squared error of an output about its median, in natural units, where what is
 * emulated is normal with mean μ and variance v. It has a closed form unless the scale is the
 * logit, or a bound is within reach.
 */
public final class NaturalVariance {
  /**
   * Beyond this variance the log's other terms are negligible, and e^2v could overflow where the
   * result does not.
   */
  private static final double VAST = 100;

  /** Below this variance the logit is straight, and differences of y would lose their digits. */
  private static final double TINY = 1e-10;

  private final OutputScale scale;
  private final Quadrature quadrature;

  public NaturalVariance(OutputScale scale) {
    this.scale = scale;
    quadrature = new Quadrature(scale);
  }

  public double at(double mean, double v) {
    if (!hasClosedForm(mean, v)) {
      return quadrature.expect(mean, v, (weight, z, error, slope) -> weight * error * error);
    }
    return switch (scale.kind()) {
      case RAW, LINEAR -> v;
      case SQRT -> (4 * mean * mean + 3 * v) * v;
      case LOG -> ofLog(mean, v);
      case LOGIT -> Math.pow(quadrature.slopeAt(mean), 2) * v;
    };
  }

  /** Returns the variance on the log scale, with no bounds. */
  public static double ofLog(double mean, double v) {
    if (v > VAST) {
      return Math.exp(2 * (mean + v));
    }
    double median = Math.exp(mean);
    return (Math.expm1(2 * v) - 2 * Math.expm1(v / 2)) * median * median;
  }

  /** Returns the median's derivative by μ. */
  public double medianByMean(double mean) {
    return quadrature.slopeAt(mean);
  }

  /** Returns the derivative by μ. */
  public double byMean(double mean, double v) {
    if (!hasClosedForm(mean, v)) {
      return 2
          * (quadrature.expect(mean, v, (weight, z, error, slope) -> weight * error * slope)
              - medianByMean(mean)
                  * quadrature.expect(mean, v, (weight, z, error, slope) -> weight * error));
    }
    return switch (scale.kind()) {
      case RAW, LINEAR -> 0;
      case SQRT -> 8 * mean * v;
      case LOG -> 2 * ofLog(mean, v);
      case LOGIT -> 2 * medianByMean(mean) * scale.curvature(scale.natural(mean)) * v;
    };
  }

  /** Returns the derivative by v. */
  public double byVariance(double mean, double v) {
    double slope = medianByMean(mean);
    if (v == 0) {
      return slope * slope;
    }
    if (!hasClosedForm(mean, v)) {
      return quadrature.expect(mean, v, (weight, z, error, there) -> weight * error * there * z)
          / Math.sqrt(v);
    }
    return switch (scale.kind()) {
      case RAW, LINEAR, LOGIT -> slope * slope;
      case SQRT -> 4 * mean * mean + 6 * v;
      case LOG ->
          v > VAST ? 2 * ofLog(mean, v) : (2 * Math.exp(2 * v) - Math.exp(v / 2)) * slope * slope;
    };
  }

  private boolean hasClosedForm(double mean, double v) {
    if (scale.kind() == Scale.LOGIT) {
      return v < TINY;
    }
    return !quadrature.reachesBound(mean, v)
        || (scale.kind() == Scale.LOG && v > VAST && Double.isInfinite(scale.max()));
  }
}
