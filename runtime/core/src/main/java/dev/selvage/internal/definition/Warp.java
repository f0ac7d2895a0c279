package dev.selvage.internal.definition;

/**
 * An input's coordinate (W/2) expm1(c t) / sinh c, with t from −1 to 1 over its range of width W.
 * With d a {@link Axis#difference}, a − b is then {@link #stretch} × e^(rate d(b, min)) ×
 * exprel(rate d(a, b)) times what it would be unwarped, which cancels nowhere.
 */
public final class Warp {
  /**
   * Below this the plain forms of the derivatives cancel, and their series are exact to rounding.
   */
  private static final double SMALL = 0.1;

  public final double rate;
  final double stretch;
  private final Axis axis;
  private final double c;

  Warp(Axis axis, double c) {
    this.axis = axis;
    this.c = c;
    rate = 2 * c / axis.span();
    stretch = Math.exp(-c) * overSinh();
  }

  /** Returns the factor on a difference that depends on its lower end b. */
  public double from(double b) {
    return c == 0 ? 1 : Math.exp(rate * axis.difference(b, axis.min()));
  }

  /** Returns a difference times the factor that depends on its size. */
  public double along(double difference) {
    return c == 0 ? difference : difference * exprel(rate * difference);
  }

  /** Returns the coordinate's derivative by c, in the input's units of θ. */
  public double slope(double value) {
    double t = 2 * (axis.difference(value, axis.min()) / axis.span()) - 1;
    double z = c * t;
    double exprelSlope = Differences.exprelSlope(z, Math.exp(z));
    double c2 = c * c;
    double logSlope =
        Math.abs(c) >= SMALL
            ? 1 / c - 1 / Math.tanh(c)
            : -c
                * (1.0 / 3
                    - c2 * (1.0 / 45 - c2 * (2.0 / 945 - c2 * (1.0 / 4725 - c2 * 2 / 93555))));
    return axis.width() / 2 * overSinh() * t * (t * exprelSlope + exprel(z) * logSlope);
  }

  private double overSinh() {
    return c == 0 ? 1 : c / Math.sinh(c);
  }

  private static double exprel(double z) {
    return Differences.exprel(z, Math.exp(z));
  }
}
