package dev.selvage.internal.grid;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Jittered;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.linear.Spectrum;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.SiteSubset;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One factor R of a grid's matrix. With S its share of each site's own variance, S^-½ R S^-½ = Q Λ
 * Qᵀ, and the vectors here are U = S^-½ Q.
 */
final class GridSide {
  /** The pivot's column or row. */
  final SiteSubset line;

  /** What the line's correlations are divided by, so that the pivot's variance counts only once. */
  final double divisor;

  final double[][] correlations;
  final double[] values;

  /** U, and its transpose. */
  final double[][] vectors;

  final double[][] transposed;

  /** The log of the determinant of S. */
  final double logShares;

  GridSide(SiteSubset line, double divisor, IntToDoubleFunction shareOfSite) {
    this.line = line;
    this.divisor = divisor;
    int size = line.size();
    Registers registers = new Registers(line.runs.sites);
    double[] ofSite = vector();
    correlations = new double[size][];
    for (int k = 0; k < size; k++) {
      correlate(registers, line.runs.fields(line.chosen[k]), ofSite);
      correlations[k] = Arrays.copyOf(ofSite, size);
    }
    double[] roots = IntStream.of(line.chosen).mapToDouble(shareOfSite).map(Math::sqrt).toArray();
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
  }

  int size() {
    return line.size();
  }

  /** Returns space for a vector along it, padded to tiles. */
  double[] vector() {
    return new double[Loops.tilesFor(size()) * LANES];
  }

  /** Writes this factor of an encoded site's correlations, where its other side is the pivot's. */
  void correlate(Registers registers, double[] site, double[] target) {
    registers.fill(site, line.columns, target);
    for (int k = 0; k < target.length; k++) {
      target[k] = k < size() ? target[k] / divisor : 0;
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
    return Dense.matrix(size(), size(), (i, k) -> vectors[i][k] * vectors[i][k]);
  }
}
