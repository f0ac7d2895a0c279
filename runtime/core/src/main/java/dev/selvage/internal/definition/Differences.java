package dev.selvage.internal.definition;

/** Differences on the inputs' scales, in forms that keep their digits between close values. */
public final class Differences {
  private Differences() {}

  /** Returns √a − √b. */
  public static double ofRoots(double a, double b) {
    return a == 0 && b == 0 ? 0 : (a - b) / (Math.sqrt(a) + Math.sqrt(b));
  }

  /** Returns log a − log b, or NaN unless both are positive. */
  public static double ofLogs(double a, double b) {
    if (!(a > 0 && b > 0)) {
      return Double.NaN;
    }
    double gap = a - b;
    return Math.abs(gap) < 1.0 / 32 * b ? Math.log1p(gap / b) : Math.log(a / b);
  }

  /**
   * Returns (e^z − 1)/z, or 1 at 0, given e^z. Math.expm1 costs three times what Math.exp does on
   * JDK 17.
   */
  public static double exprel(double z, double exponential) {
    if (!(Math.abs(z) < 0.5)) {
      return (exponential - 1) / z;
    }
    double high =
        1.0 / 479001600
            + z * (1.0 / 6227020800L + z * (1.0 / 87178291200L + z * (1.0 / 1307674368000L)));
    double middle =
        1.0 / 40320 + z * (1.0 / 362880 + z * (1.0 / 3628800 + z * (1.0 / 39916800 + z * high)));
    double low = 1.0 / 24 + z * (1.0 / 120 + z * (1.0 / 720 + z * (1.0 / 5040 + z * middle)));
    return 1 + z * (0.5 + z * (1.0 / 6 + z * low));
  }

  /** Returns the derivative of {@link #exprel}, given e^z. */
  public static double exprelSlope(double z, double exponential) {
    if (!(Math.abs(z) < 0.1)) {
      return (exponential - exprel(z, exponential)) / z;
    }
    double sum = 0;
    double term = 0.5;
    for (int k = 1; k <= 11; k++) {
      sum += k * term;
      term *= z / (k + 2);
    }
    return sum;
  }

  /** Returns the wall for a value that is on it but for rounding, and any other value as it is. */
  public static double snapped(double value, double wall) {
    return Math.abs(value - wall) <= 4 * Math.ulp(value) ? wall : value;
  }

  /**
   * Returns the a for which √a − √b is a difference, or NaN if there is none. A root that only a
   * rounded input takes below 0 passes.
   */
  public static double beyondRoot(double b, double difference, double span) {
    double root = Math.sqrt(b) + difference;
    return root >= -1e-7 * span ? root * root : Double.NaN;
  }

  /** Returns the a for which log a − log b is a difference, or NaN unless b is positive. */
  public static double beyondLog(double b, double difference) {
    return b > 0 ? b * Math.exp(difference) : Double.NaN;
  }
}
