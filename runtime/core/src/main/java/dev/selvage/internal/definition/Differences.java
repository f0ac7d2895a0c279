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
}
