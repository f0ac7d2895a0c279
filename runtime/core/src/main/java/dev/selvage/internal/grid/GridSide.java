package dev.selvage.internal.grid;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Jittered;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.linear.Spectrum;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;

/**
 * One factor R of a grid's matrix. With S its share of each site's own variance, S^-½ R S^-½ = Q Λ
 * Qᵀ, and the vectors here are U = S^-½ Q.
 */
final class GridSide {
  final GridLine line;
  final int size;
  final double[] values;

  /** U, its transpose, and that padded to tiles. */
  final double[][] vectors;

  final double[][] transposed;
  private final double[][] padded;

  /** The log of the determinant of S. */
  final double logShares;

  GridSide(GridLine line, double[] shares) {
    this.line = line;
    size = line.size;
    double[][] correlations = line.correlations;
    double[] roots = DoubleStream.of(shares).map(Math::sqrt).toArray();
    logShares = 2 * DoubleStream.of(roots).map(Math::log).sum();
    Spectrum spectrum =
        Spectrum.of(
                Dense.matrix(
                    size,
                    size,
                    (i, j) ->
                        (correlations[i][j] + correlations[j][i]) / (2 * roots[i] * roots[j])))
            .orElseThrow(Jittered::failure);
    values = spectrum.values();
    transposed = Dense.matrix(size, size, (k, i) -> spectrum.vectors()[k][i] / roots[i]);
    vectors = Products.transposed(transposed);
    padded = Padded.rows(transposed);
  }

  /** One thread's space for this side of a point. Its vectors are padded to tiles. */
  final class Space {
    private final BiConsumer<double[], double[]> correlator = line.correlator();
    private final Padded products = new Padded();

    /** Writes this factor of an extended point's correlations. */
    void correlate(double[] point, double[] target) {
      correlator.accept(point, target);
    }

    /** Writes Uᵀ times those. */
    void transform(double[] ofPoint, double[] target) {
      products.multiply(padded, ofPoint, target);
    }

    /** Returns the result of both steps. */
    double[] spectrum(double[] point) {
      double[] ofPoint = Padded.vector(size);
      double[] spectrum = Padded.vector(size);
      correlate(point, ofPoint);
      transform(ofPoint, spectrum);
      return spectrum;
    }
  }

  double largestValue() {
    return values[Dense.largest(values)];
  }

  double leastValue() {
    return DoubleStream.of(values).min().orElseThrow();
  }

  /** Returns the square of each entry of U. */
  double[][] squares() {
    return Dense.matrix(size, size, (i, k) -> vectors[i][k] * vectors[i][k]);
  }
}
