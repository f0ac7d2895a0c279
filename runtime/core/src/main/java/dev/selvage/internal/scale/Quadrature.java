package dev.selvage.internal.scale;

import dev.selvage.Scale;
import dev.selvage.internal.definition.OutputScale;

/**
 * Expectations over a normal u of functions of an output y, by Gauss–Legendre rules. Their panels
 * end where y is clipped, and are short where the logit bends.
 */
final class Quadrature {
  /** The normal density holds nothing that a double can show beyond so many standard deviations. */
  private static final double REACH = 9;

  /** The widest panel, in standard deviations and, where the logit bends, in its own units. */
  private static final double PANEL = 2;

  /** Beyond this, the logit's inverse is constant to double precision. */
  private static final double LOGIT_REACH = 40;

  private static final int ORDER = 12;
  private static final double[] NODES = new double[ORDER];
  private static final double[] WEIGHTS = new double[ORDER];

  static {
    // Newton's method for the roots of the Legendre polynomial.
    for (int k = 0; k < ORDER; k++) {
      double x = Math.cos(Math.PI * (k + 0.75) / (ORDER + 0.5));
      double slope = 1;
      for (int step = 0; step < 8; step++) {
        double before = 1;
        double value = x;
        for (int n = 2; n <= ORDER; n++) {
          double next = ((2 * n - 1) * x * value - (n - 1) * before) / n;
          before = value;
          value = next;
        }
        slope = ORDER * (x * value - before) / (x * x - 1);
        x -= value / slope;
      }
      NODES[k] = x;
      WEIGHTS[k] = 2 / ((1 - x * x) * slope * slope * Math.sqrt(2 * Math.PI));
    }
  }

  /**
   * A node's term, given its weight, u in standard deviations from its mean, y less its median, and
   * dy/du.
   */
  interface Term {
    double at(double weight, double z, double error, double slope);
  }

  private final OutputScale scale;
  private final double floor;
  private final double ceiling;

  Quadrature(OutputScale scale) {
    this.scale = scale;
    floor = scale.floor();
    ceiling = scale.ceiling();
  }

  /** Returns dy/du, which is 0 where y is clipped. */
  double slopeAt(double u) {
    return u < floor || u > ceiling ? 0 : scale.slope(scale.natural(u));
  }

  boolean reachesBound(double mean, double v) {
    if (Double.isInfinite(floor) && Double.isInfinite(ceiling)) {
      return false;
    }
    double sd = Math.sqrt(v);
    return mean - REACH * sd < floor || mean + end(sd) * sd > ceiling;
  }

  /** Returns the sum of a term over the nodes. With no variance, that is 0. */
  double expect(double mean, double v, Term term) {
    double sd = Math.sqrt(v);
    double median = scale.natural(mean);
    double sum = 0;
    for (double from = -REACH; v > 0 && from < end(sd); ) {
      double half = (panelEnd(from, mean, sd) - from) / 2;
      for (int k = 0; k < ORDER; k++) {
        double z = from + half * (1 + NODES[k]);
        double u = mean + sd * z;
        double y = scale.natural(u);
        sum +=
            term.at(
                half * WEIGHTS[k] * Math.exp(-z * z / 2),
                z,
                y - median,
                u < floor || u > ceiling ? 0 : scale.slope(y));
      }
      from = panelEnd(from, mean, sd);
    }
    return sum;
  }

  /**
   * On an exponential's slope, the squared error moves the weight by two standard deviations of u.
   */
  private double end(double sd) {
    return REACH + (scale.kind() == Scale.LOG ? Math.min(2 * sd, 3 * REACH) : 0);
  }

  private double panelEnd(double from, double mean, double sd) {
    boolean logit = scale.kind() == Scale.LOGIT;
    double low = ((logit ? -LOGIT_REACH : floor) - mean) / sd;
    double high = ((logit ? LOGIT_REACH : ceiling) - mean) / sd;
    if (from < low) {
      return Math.min(from + PANEL, low);
    }
    // The least step keeps a vast variance from stalling.
    return from < high
        ? Math.min(from + Math.max(1e-12, logit ? PANEL / Math.max(1, sd) : PANEL), high)
        : from + PANEL;
  }
}
