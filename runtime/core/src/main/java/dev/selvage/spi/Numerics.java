package dev.selvage.spi;

import dev.selvage.internal.definition.Differences;

/** Forms of simple expressions that keep their digits where the plain ones cancel. */
public final class Numerics {
  /** Below this, {@link #expTail} is exact to rounding; above it, the plain forms lose little. */
  private static final double SMALL = 1.0 / 32;

  private Numerics() {}

  /** Returns (e^z − 1)/z, or 1 at 0, given e^z. */
  public static double exprel(double z, double exponential) {
    return Differences.exprel(z, exponential);
  }

  /** Returns a variance with any rounding below zero removed. Cheaper than Math.max. */
  public static double nonNegative(double variance) {
    return variance <= 0 ? 0 : variance;
  }

  /**
   * Returns a square root. That of a negative number is 0 if it would be within a slack, and
   * otherwise NaN.
   */
  public static double root(double value, double slack) {
    return value < 0 && value >= -slack * slack ? 0 : Math.sqrt(value);
  }

  /** Returns a value that lies between two bounds, or within a slack of them, and otherwise NaN. */
  public static double within(double value, double low, double high, double slack) {
    return value < low - slack || value > high + slack ? Double.NaN : value;
  }

  /** Returns 0 for one level and 1 for two, or NaN unless both are indices of so many levels. */
  public static double levelDistance(double a, double b, double levels) {
    return a >= 0 && a < levels && a == Math.rint(a) && b >= 0 && b < levels && b == Math.rint(b)
        ? (a == b ? 0 : 1)
        : Double.NaN;
  }

  /** Returns √a − √b. */
  public static double rootDifference(double a, double b) {
    return Differences.ofRoots(a, b);
  }

  /** Returns log a − log b, or NaN unless both are positive. */
  public static double logDifference(double a, double b) {
    return Differences.ofLogs(a, b);
  }

  /** Returns the a for which √a − √b is a difference, or NaN if there is none. */
  public static double beyondRoot(double b, double difference, double span) {
    return Differences.beyondRoot(b, difference, span);
  }

  /** Returns the wall for a value that is on it but for rounding, and any other value as it is. */
  public static double snapped(double value, double wall) {
    return Differences.snapped(value, wall);
  }

  /** Returns a × b, which is 0 if a is, even where b has overflowed. */
  public static double unlessZero(double a, double b) {
    return a == 0 ? 0 : a * b;
  }

  /** Returns the a for which log a − log b is a difference, or NaN unless b is positive. */
  public static double beyondLog(double b, double difference) {
    return Differences.beyondLog(b, difference);
  }

  /**
   * Returns an input of a projected point, and fails unless it is finite: a function in Java might
   * not pass a NaN on.
   */
  public static double projected(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("a projected point has the input " + value);
    }
    return value;
  }

  /** Returns the derivative of {@link #exprel}, given e^z. */
  public static double exprelSlope(double z, double exponential) {
    return Differences.exprelSlope(z, exponential);
  }

  /** Returns 1 − r, where r = exp(−s). */
  public static double oneMinus(double r, double s) {
    return s < SMALL / 8 ? r * (s + expTail(s)) : 1 - r;
  }

  /** Returns 1 − r, where r = (1 + s − excess) damping and damping = exp(−s). */
  public static double oneMinus(double r, double s, double damping, double excess) {
    return s < SMALL ? damping * (excess + expTail(s)) : 1 - r;
  }

  /**
   * Returns r(a − b) − r(a) r(b) for the Gaussian kernel, which is r(a) r(b) (exp(2 a·b) − 1).
   *
   * @param between r(a − b)
   * @param viaBoundary r(a) r(b)
   * @param dot a·b, for the scaled offsets from the boundary
   */
  public static double gaussianResidual(double between, double viaBoundary, double dot) {
    double t = 2 * dot;
    return Math.abs(t) < SMALL ? viaBoundary * (t + expTail(t)) : between - viaBoundary;
  }

  /** Returns e^t − 1 − t for small t. */
  private static double expTail(double t) {
    double high = 1.0 / 720 + t * (1.0 / 5040 + t * (1.0 / 40320 + t * (1.0 / 362880)));
    return t * t * (0.5 + t * (1.0 / 6 + t * (1.0 / 24 + t * (1.0 / 120 + t * high))));
  }
}
