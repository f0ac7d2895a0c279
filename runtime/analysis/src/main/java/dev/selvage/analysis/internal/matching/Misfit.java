package dev.selvage.analysis.internal.matching;

import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.definition.OutputScale;

/**
 * The implausibility of a prediction for one observation, with a plus sign if it is too high. The
 * emulator gives g(f) the mean μ and the variance v, and the observation z has the variance V:
 *
 * <pre>I² = min over y of (g(y) − μ)² / v + (y − z)² / V</pre>
 *
 * <p>On the raw scale that is (μ − z)² / (v + V). For an interval, z is its nearer end. At a bound
 * of the output, g(y) is the nearest value that is clipped to it.
 */
public final class Misfit {
  /** Once a Newton step gains under this share of I², what is left after it is rounding. */
  private static final double CONVERGED = 1e-9;

  /** Enough to bisect the whole range of doubles. */
  private static final int MOST_STEPS = 2500;

  private final OutputScale scale;
  private final double lower;
  private final double upper;
  private final double variance;
  private final double error;
  private final double emulatedLower;
  private final double emulatedUpper;
  private final double floor;
  private final double ceiling;
  private final boolean identity;

  public Misfit(Target target) {
    this(target.scale(), target.lower(), target.upper(), target.variance());
  }

  Misfit(OutputScale scale, double lower, double upper, double variance) {
    this.scale = scale;
    this.lower = lower;
    this.upper = upper;
    this.variance = variance;
    error = Math.sqrt(variance);
    emulatedLower = scale.leastReaching(lower);
    emulatedUpper = scale.greatestWithin(upper);
    floor = scale.floor();
    ceiling = scale.ceiling();
    identity = scale.isIdentity();
  }

  /** Takes μ and v. */
  public double of(double mean, double v) {
    if (identity) {
      double excess = mean - (lower == upper ? lower : Math.max(lower, Math.min(upper, mean)));
      return excess == 0 ? 0 : excess / Math.sqrt(v + variance);
    }
    if (mean > emulatedUpper) {
      return least(mean, -Math.sqrt(v), upper, emulatedUpper);
    }
    return mean < emulatedLower ? -least(mean, Math.sqrt(v), lower, emulatedLower) : 0;
  }

  /** Returns that of a result of the simulator, with some noise on the output's scale. */
  public double ofResult(double y, double noise) {
    return noise > 0 && Double.isFinite(scale.emulated(y))
        ? of(scale.emulated(y), noise)
        : new Misfit(OutputScale.RAW, lower, upper, variance).of(y, 0);
  }

  /**
   * Returns the misfits of one output of a batch. One whose size is above a limit may be given as
   * infinity, which spares the search wherever the two intervals of so many deviations do not meet.
   */
  double[] of(Predictions predicted, int output, int outputs, double limit) {
    double[] misfits = new double[predicted.means.length / outputs];
    boolean sparing = !identity && Double.isFinite(limit);
    double reach = limit * (1 + CONVERGED);
    double lowest = sparing ? scale.leastReaching(lower - reach * error) : 0;
    double highest = sparing ? scale.greatestWithin(upper + reach * error) : 0;
    for (int i = 0; i < misfits.length; i++) {
      double mean = predicted.means[i * outputs + output];
      double v = predicted.variances[i * outputs + output];
      misfits[i] =
          sparing && Math.max(mean - highest, lowest - mean) > reach * Math.sqrt(v)
              ? Double.POSITIVE_INFINITY
              : of(mean, v);
    }
    return misfits;
  }

  /**
   * Returns I. The search is over g(y) = μ + t·sd, where the sign of sd leads towards z. There can
   * be a local minimum near each end, and Newton's method from an end does not overshoot its own.
   */
  private double least(double mean, double sd, double z, double emulatedZ) {
    double atZ = Math.abs((emulatedZ - mean) / sd);
    if (error == 0) {
      return atZ;
    }
    double median = scale.natural(mean);
    double atMean = Math.abs(median - z) / error;
    // Any y bounds I from above, and I bounds t.
    double bound = Math.min(atZ, atMean);
    if (sd == 0 || bound == 0 || Double.isInfinite(bound)) {
      return bound;
    }

    // Where y is clipped, a step only costs.
    double first = Math.max(0, ((sd > 0 ? floor : ceiling) - mean) / sd);
    double last = Math.min(bound, ((sd > 0 ? ceiling : floor) - mean) / sd);
    if (first >= last) {
      return bound;
    }
    double least = Math.min(bound, descend(mean, sd, z, last, first, last));
    // A better y lies within I errors of z. Where I² is convex that far, there is none.
    double furthest = z - Math.copySign(Math.min(least, atMean) * error, sd);
    double slope = scale.slope(furthest);
    boolean convex =
        slope * slope + (furthest - z) * scale.curvature(furthest) > 0 && least < atMean;
    return convex || first >= least
        ? least
        : Math.min(least, descend(mean, sd, z, first, first, Math.min(last, least)));
  }

  /** Returns I at the local minimum next to a start, for t between two ends. */
  private double descend(double mean, double sd, double z, double start, double from, double to) {
    double low = from;
    double high = to;
    double t = start;
    double squared = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      double y = scale.natural(mean + t * sd);
      double miss = (y - z) / error;
      double rate = scale.slope(y) * sd / error;
      double gradient = t + miss * rate;
      double curvature = 1 + rate * rate + miss * scale.curvature(y) * sd * sd / error;
      squared = t * t + miss * miss;
      double newton = gradient / curvature;
      if (curvature > 0 && gradient * newton < CONVERGED * squared) {
        return Math.sqrt(squared - gradient * newton);
      }

      low = gradient < 0 ? t : low;
      high = gradient < 0 ? high : t;
      double next =
          curvature > 0 && t - newton > low && t - newton < high ? t - newton : (low + high) / 2;
      if (next == t) {
        break;
      }
      t = next;
    }
    return Math.sqrt(squared);
  }
}
