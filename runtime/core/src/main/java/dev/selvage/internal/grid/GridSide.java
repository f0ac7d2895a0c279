package dev.selvage.internal.grid;

import dev.selvage.internal.covariance.Encoder;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Jittered;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.linear.Spectrum;
import dev.selvage.internal.update.RunSites;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One factor R of a grid's matrix. With S its share of each site's own variance, S^-½ R S^-½ = Q Λ
 * Qᵀ, and the vectors here are U = S^-½ Q.
 */
final class GridSide {
  final int size;

  /** What the line's correlations are divided by, so that the pivot's variance counts only once. */
  final double divisor;

  final double[][] correlations;
  final double[] values;

  /** U, its transpose, and that padded to tiles. */
  final double[][] vectors;

  final double[][] transposed;
  private final double[][] padded;

  /** The log of the determinant of S. */
  final double logShares;

  /** The coordinates of an extended point that belong to it. */
  final int[] coordinates;

  private final Sites sites;
  private final double[] pivot;

  /** The pivot's row or column, with its gaps filled, as tiles. */
  private final double[] line;

  GridSide(RunGrid grid, RunSites runs, boolean ofColumns, double[] shares) {
    size = shares.length;
    sites = runs.sites;
    pivot = runs.point(grid.pivot);
    coordinates =
        IntStream.range(0, pivot.length).filter(k -> grid.isOfColumns[k] == ofColumns).toArray();
    double[][] points =
        IntStream.of(grid.cells.oneOfEach(ofColumns))
            .mapToObj(site -> crossed(runs.point(site), pivot.clone()))
            .toArray(double[][]::new);
    line = sites.asColumns(sites.asRows(points, site -> 0));
    divisor = ofColumns ? pivotVariance() : 1;
    Space space = new Space();
    double[] ofPoint = Padded.vector(size);
    correlations = new double[size][];
    for (int k = 0; k < size; k++) {
      space.correlate(points[k], ofPoint);
      correlations[k] = Arrays.copyOf(ofPoint, size);
    }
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

  /** Gives a copy of the pivot this side of a point. */
  private double[] crossed(double[] point, double[] copy) {
    for (int k : coordinates) {
      copy[k] = point[k];
    }
    return copy;
  }

  /** Returns it as the lines' own correlations have it, so that it cancels exactly. */
  private double pivotVariance() {
    double[] site = sites.asRows(new double[][] {pivot}, only -> 0);
    return new Registers(sites).correlations(site, 0, 1, sites.asColumns(site), 0)[0];
  }

  /** One thread's space for this side of a point. Its vectors are padded to tiles. */
  final class Space {
    private final Registers registers = new Registers(sites);
    private final Encoder encoder = Encoder.ofSite(sites);
    private final Padded products = new Padded();
    private final double[] copy = pivot.clone();

    /** Writes this factor of an extended point's correlations. */
    void correlate(double[] point, double[] target) {
      registers.fill(encoder.site(crossed(point, copy), 0), line, target);
      for (int k = 0; k < target.length; k++) {
        target[k] = k < size ? target[k] / divisor : 0;
      }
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
