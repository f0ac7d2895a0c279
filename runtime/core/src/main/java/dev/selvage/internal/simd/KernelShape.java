package dev.selvage.internal.simd;

/**
 * The formula of each kernel, which the runtime and the generator share. With s = rate × distance,
 * a kernel is exp(−s²) if it is squared, and otherwise (1 + linear s + quadratic s²) exp(−s).
 */
public enum KernelShape {
  GAUSSIAN(1, 0, 0),
  MATERN52(Math.sqrt(5), 1, 1.0 / 3),
  MATERN32(Math.sqrt(3), 1, 0),
  EXPONENTIAL(1, 0, 0);

  /** Where a polynomial exceeds this the correlation is negligible, and ∞ × 0 must not arise. */
  public static final double LARGEST_POLYNOMIAL = 1e300;

  public final double rate;
  public final double linear;
  public final double quadratic;

  KernelShape(double rate, double linear, double quadratic) {
    this.rate = rate;
    this.linear = linear;
    this.quadratic = quadratic;
  }

  public boolean isSquared() {
    return this == GAUSSIAN;
  }

  /** Returns the correlation at a distance in units of θ. */
  public double correlation(double distance) {
    // Beyond this every kernel is zero, and the polynomials could overflow.
    double s = rate * Math.min(Math.abs(distance), 1e3);
    return isSquared() ? Math.exp(-s * s) : (1 + s * (linear + quadratic * s)) * Math.exp(-s);
  }

  /** Returns −∂ log r/∂s, at a difference s of either sign. */
  double slope(double s) {
    double size = Math.abs(s);
    if (isSquared()) {
      return 2 * s;
    }
    return linear == 0
        ? Math.signum(s)
        : s * (1 - 2 * quadratic + quadratic * size) / (1 + size * (1 + quadratic * size));
  }

  /** Returns roughly 1 − correlation at a short distance, with no cancellation. */
  public double separation(double distance) {
    return isSquared() || linear == 1 ? distance * distance : Math.abs(distance);
  }
}
