package dev.selvage.internal.grid;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.update.RunSites;
import dev.selvage.support.Heap;
import dev.selvage.support.Parallel;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The matrix F that a grid would have with every cell filled. Its inverse is P = (U ⊗ V) D⁻¹ (U ⊗
 * V)ᵀ, with D = λμ + ν, and B = D^-½ (U ⊗ V)ᵀ is a root of that.
 */
final class FullGrid {
  /** An eigenvalue this far below the largest is rounding error. */
  private static final double ROUNDING = 1e-16;

  final GridSide ofRows;
  final GridSide ofColumns;
  final double jitter;

  /** 1/D. */
  final double[][] inverse;

  private final double[][] inverseRoots;

  FullGrid(RunGrid grid, RunSites runs, GridNoise noise, int threads) {
    Heap.require(
        100.0 * grid.longerSide() * grid.longerSide(),
        "a grid of " + grid.cells.rows + " by " + grid.cells.columns,
        "fit on the route of neighbours");
    List<GridSide> sides =
        Parallel.map(
            2,
            threads,
            side ->
                new GridSide(
                    new GridLine(grid, runs, side == 1, grid.leaders(side == 1)),
                    side == 1 ? noise.columnShares : noise.rowShares));
    ofRows = sides.get(0);
    ofColumns = sides.get(1);
    jitter =
        Math.max(
            0,
            ROUNDING * ofRows.largestValue() * ofColumns.largestValue()
                - (ofRows.leastValue() * ofColumns.leastValue() + noise.level));
    inverse =
        Dense.matrix(
            ofRows.size,
            ofColumns.size,
            (i, j) -> 1 / (ofRows.values[i] * ofColumns.values[j] + noise.level + jitter));

    inverseRoots = Dense.matrix(ofRows.size, ofColumns.size, (i, j) -> Math.sqrt(inverse[i][j]));
  }

  /** Returns B times the cells. */
  double[][] whiten(double[][] cells) {
    return scaled(Products.of(ofRows.transposed, cells, ofColumns.vectors));
  }

  /** Returns Bᵀ times what that gives. */
  double[][] weightsOf(double[][] whitened) {
    return Products.of(ofRows.vectors, scaled(whitened), ofColumns.transposed);
  }

  /** Returns D^-½ times a matrix, without any padding. */
  double[][] scaled(double[][] spectrum) {
    double[][] scaled = new double[ofRows.size][ofColumns.size];
    for (int i = 0; i < ofRows.size; i++) {
      for (int j = 0; j < ofColumns.size; j++) {
        scaled[i][j] = spectrum[i][j] * inverseRoots[i][j];
      }
    }
    return scaled;
  }

  /** Returns the column of P for a cell. */
  double[][] inverseColumn(int row, int column) {
    double[] u = ofRows.vectors[row];
    double[] v = ofColumns.vectors[column];
    return weightsOf(Dense.matrix(u.length, v.length, (i, j) -> u[i] * v[j] * inverseRoots[i][j]));
  }

  /** Returns the diagonal of P. */
  double[][] precisions() {
    return Products.of(ofRows.squares(), inverse, Products.transposed(ofColumns.squares()));
  }

  double logDeterminant() {
    return ofColumns.size * ofRows.logShares
        + ofRows.size * ofColumns.logShares
        - Stream.of(inverse).flatMapToDouble(DoubleStream::of).map(Math::log).sum();
  }
}
