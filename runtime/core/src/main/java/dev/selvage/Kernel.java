package dev.selvage;

/** The correlation along one input, at a distance d in units of its θ. */
public enum Kernel {
  /** exp(−d²). */
  GAUSSIAN,
  /** (1 + √5 d + 5d²/3) exp(−√5 d). */
  MATERN52,
  /** (1 + √3 d) exp(−√3 d). */
  MATERN32,
  /** exp(−d). */
  EXPONENTIAL;

  /** Returns the correlation at a distance in units of θ. */
  public double correlation(double distance) {
    // Beyond this every kernel is zero, and the polynomials could overflow.
    double d = Math.min(Math.abs(distance), 1e3);
    return switch (this) {
      case GAUSSIAN -> Math.exp(-d * d);
      case MATERN52 -> (1 + Math.sqrt(5) * d + 5 * d * d / 3) * Math.exp(-Math.sqrt(5) * d);
      case MATERN32 -> (1 + Math.sqrt(3) * d) * Math.exp(-Math.sqrt(3) * d);
      case EXPONENTIAL -> Math.exp(-d);
    };
  }
}
