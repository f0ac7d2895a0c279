package dev.selvage.internal.scale;

import dev.selvage.Scale;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.linear.Dense;
import java.util.stream.Stream;

/**
 * The expected product of two outputs' errors about their medians, in natural units. Apart from the
 * closed forms of the log, it is Mehler's series in the correlation ρ of what is emulated. What the
 * series leaves of the variances takes the next power of ρ, so matrices stay positive
 * semi-definite, with the exact variances on their diagonals.
 */
public final class NaturalCovariance {
  private static final int TERMS = 33;

  private NaturalCovariance() {}

  private static boolean isPlain(OutputScale scale) {
    return scale.isIdentity()
        || (scale.kind() == Scale.LOG && scale.min() <= 0 && Double.isInfinite(scale.max()));
  }

  /** Takes the mean and variance of each of the two that are emulated, and their covariance. */
  public static double of(
      OutputScale scale,
      double mean,
      double v,
      OutputScale otherScale,
      double otherMean,
      double otherV,
      double covariance) {
    if (!isPlain(scale) || !isPlain(otherScale)) {
      return sum(
          series(scale, mean, v), series(otherScale, otherMean, otherV), covariance, v, otherV);
    }
    if (scale.isIdentity()) {
      return otherScale.isIdentity() ? covariance : Math.exp(otherMean + otherV / 2) * covariance;
    }
    if (otherScale.isIdentity()) {
      return Math.exp(mean + v / 2) * covariance;
    }
    return Math.exp(mean + otherMean)
        * (Math.expm1((v + otherV) / 2 + covariance) - Math.expm1(v / 2) - Math.expm1(otherV / 2));
  }

  /** Replaces each entry of a matrix, given the mean and variance of each row and column. */
  public static void apply(
      double[][] matrix,
      OutputScale scale,
      double[][] rows,
      OutputScale otherScale,
      double[][] columns) {
    boolean closed = isPlain(scale) && isPlain(otherScale);
    double[][] right =
        closed
            ? columns
            : Stream.of(columns)
                .map(each -> series(otherScale, each[0], each[1]))
                .toArray(double[][]::new);
    for (int i = 0; i < rows.length; i++) {
      double[] left = closed ? rows[i] : series(scale, rows[i][0], rows[i][1]);
      for (int j = 0; j < columns.length; j++) {
        matrix[i][j] =
            closed
                ? of(scale, left[0], left[1], otherScale, right[j][0], right[j][1], matrix[i][j])
                : sum(left, right[j], matrix[i][j], rows[i][1], columns[j][1]);
      }
    }
  }

  /**
   * Returns the error's coefficients in the orthonormal Hermite polynomials, and last the root of
   * what they leave.
   */
  private static double[] series(OutputScale scale, double mean, double v) {
    double[] coefficients = new double[TERMS + 1];
    double variance =
        new Quadrature(scale)
            .expect(
                mean,
                v,
                (weight, z, error, slope) -> {
                  double before = 0;
                  double polynomial = 1;
                  for (int k = 0; k < TERMS; k++) {
                    coefficients[k] += weight * error * polynomial;
                    double next = (z * polynomial - Math.sqrt(k) * before) / Math.sqrt(k + 1.0);
                    before = polynomial;
                    polynomial = next;
                  }
                  return weight * error * error;
                });
    coefficients[TERMS] = Math.sqrt(Math.max(0, variance - Dense.dot(coefficients, coefficients)));
    return coefficients;
  }

  private static double sum(double[] a, double[] b, double covariance, double v, double otherV) {
    double rho =
        v > 0 && otherV > 0
            ? Math.max(-1, Math.min(1, covariance / Math.sqrt(v) / Math.sqrt(otherV)))
            : 0;
    double sum = 0;
    for (int k = TERMS; k >= 0; k--) {
      sum = sum * rho + a[k] * b[k];
    }
    return sum;
  }
}
